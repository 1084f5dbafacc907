// A part's model, from its GLB file, as triangles and lines to draw.

/**
 * @typedef {object} Mesh
 * @property {number[]} triangles For each corner its position, normal and sRGB colour: nine numbers.
 * @property {number[]} lines Curves and sharp edges: for each end its position.
 *
 * @typedef {{mesh?: number, children?: number[], matrix?: number[], translation?: number[], rotation?: number[],
 *            scale?: number[]}} GlbNode
 * @typedef {{mode?: number, material?: number, indices?: number, attributes: Record<string, number>}} GlbPrimitive
 * @typedef {object} Glb
 * @property {{nodes: number[]}[]} scenes
 * @property {GlbNode[]} nodes
 * @property {{primitives: GlbPrimitive[]}[]} meshes
 * @property {{pbrMetallicRoughness: {baseColorFactor: number[]}}[]} materials
 * @property {{bufferView: number, byteOffset?: number, count: number, componentType: number, type: string}[]} accessors
 * @property {{byteOffset: number}[]} bufferViews
 */

/** Faces whose normals are closer than this cosine, 12 degrees, meet smoothly. */
const SMOOTH = 0.978;

/** @param {GlbNode} node */
function placementOf({matrix, translation = [0, 0, 0], rotation: [x, y, z, w] = [0, 0, 0, 1], scale = [1, 1, 1]}) {
  return matrix ? new DOMMatrix(matrix) : new DOMMatrix([
    1 - 2 * (y * y + z * z), 2 * (x * y + z * w), 2 * (x * z - y * w), 0,
    2 * (x * y - z * w), 1 - 2 * (x * x + z * z), 2 * (y * z + x * w), 0,
    2 * (x * z + y * w), 2 * (y * z - x * w), 1 - 2 * (x * x + y * y), 0,
    ...translation, 1]).scale(scale[0], scale[1], scale[2]);
}

/**
 * @param {ArrayLike<number>} vectors
 * @param {DOMMatrix} placement
 * @param {number} weight 1 for points, 0 for directions.
 */
function placed(vectors, placement, weight) {
  const m = placement.toFloat64Array();
  return Array.from({length: vectors.length / 3}, (_, i) => [0, 1, 2].map(
    k => m[k] * vectors[3 * i] + m[4 + k] * vectors[3 * i + 1] + m[8 + k] * vectors[3 * i + 2] + m[12 + k] * weight));
}

/**
 * Adds the sides of triangles at which a body is creased or open.
 * @param {number[]} lines
 * @param {number[][]} points
 * @param {number[][]} normals
 * @param {ArrayLike<number>} corners
 */
function addEdges(lines, points, normals, corners) {
  /** @type {Map<string, number>} */
  const places = new Map();
  const place = points.map((point, i) => places.get(point.join()) ?? (places.set(point.join(), i), i));
  const agree = (/** @type {number} */ a, /** @type {number} */ b) =>
    normals[a].reduce((sum, value, k) => sum + value * normals[b][k], 0) >
    SMOOTH * Math.hypot(...normals[a]) * Math.hypot(...normals[b]);
  /** @type {Map<number, number[]>} */
  const sides = new Map();
  for (let i = 0; i < corners.length; i++) {
    const ends = [corners[i], corners[i % 3 === 2 ? i - 2 : i + 1]].sort((a, b) => place[a] - place[b]);
    const key = place[ends[0]] * points.length + place[ends[1]], other = sides.get(key);
    // At the tip of a cone the normals differ, so one end that agrees is enough.
    if (other && (agree(other[0], ends[0]) || agree(other[1], ends[1]))) sides.delete(key);
    else sides.set(key, ends);
  }
  for (const [a, b] of sides.values()) lines.push(...points[a], ...points[b]);
}

/**
 * @param {ArrayBuffer} file
 * @returns {Mesh}
 */
function readGlb(file) {
  const length = new DataView(file).getUint32(12, true);
  /** @type {Glb} */
  const glb = JSON.parse(new TextDecoder().decode(new Uint8Array(file, 20, length)));
  /** @type {Mesh} */
  const mesh = {triangles: [], lines: []};

  /** @param {number} accessor */
  function read(accessor) {
    const {bufferView, byteOffset = 0, count, componentType, type} = glb.accessors[accessor];
    const kind = {5123: Uint16Array, 5125: Uint32Array}[componentType] ?? Float32Array;
    return new kind(file, 28 + length + glb.bufferViews[bufferView].byteOffset + byteOffset, count * (type === "VEC3" ? 3 : 1));
  }

  /**
   * @param {GlbPrimitive} primitive
   * @param {DOMMatrix} placement
   */
  function add({mode = 4, material = 0, indices, attributes}, placement) {
    const points = placed(read(attributes.POSITION), placement, 1);
    if (mode === 1) for (const point of points) mesh.lines.push(...point);
    if (mode !== 4 || indices === undefined) return;
    const normals = placed(read(attributes.NORMAL), placement, 0), corners = read(indices);
    const colour = glb.materials[material].pbrMetallicRoughness.baseColorFactor.slice(0, 3).map(linear => linear ** (1 / 2.2));
    for (const corner of corners) mesh.triangles.push(...points[corner], ...normals[corner], ...colour);
    addEdges(mesh.lines, points, normals, corners);
  }

  /**
   * @param {number} index
   * @param {DOMMatrix} above
   */
  function visit(index, above) {
    const node = glb.nodes[index], placement = above.multiply(placementOf(node));
    if (node.mesh !== undefined) for (const primitive of glb.meshes[node.mesh].primitives) add(primitive, placement);
    for (const child of node.children ?? []) visit(child, placement);
  }

  for (const root of glb.scenes[0].nodes) visit(root, new DOMMatrix());
  return mesh;
}

/**
 * Moves and scales a mesh so that it just fits the unit sphere.
 * @param {Mesh} mesh
 */
function fitToSphere({triangles, lines}) {
  /** @param {(numbers: number[], at: number) => void} visit */
  function eachPoint(visit) {
    for (let at = 0; at < triangles.length; at += 9) visit(triangles, at);
    for (let at = 0; at < lines.length; at += 3) visit(lines, at);
  }
  for (const k of [0, 1, 2]) {
    let least = Infinity, most = -Infinity;
    eachPoint((numbers, at) => {
      least = Math.min(least, numbers[at + k]);
      most = Math.max(most, numbers[at + k]);
    });
    eachPoint((numbers, at) => numbers[at + k] -= (least + most) / 2);
  }
  let radius = 0;
  eachPoint((numbers, at) => radius = Math.max(radius, Math.hypot(numbers[at], numbers[at + 1], numbers[at + 2])));
  eachPoint((numbers, at) => [0, 1, 2].forEach(k => numbers[at + k] /= radius));
}
