// The 3D view: a mesh in parallel projection, as CAD shows it, which turns, moves and zooms.

// Lines have no normal. They are not lit.
const VERTEX_SHADER = `
  attribute vec3 position, normal, colour;
  uniform mat4 turn;
  uniform vec4 frame;
  uniform float lift;
  varying vec3 facing, paint;
  void main() {
    vec3 seen = (turn * vec4(position, 1.0)).xyz;
    gl_Position = vec4((seen.xy + frame.zw) * frame.xy, -0.8 * (seen.z + lift), 1.0);
    facing = (turn * vec4(normal, 0.0)).xyz;
    paint = colour;
  }`;

const FRAGMENT_SHADER = `
  precision mediump float;
  varying vec3 facing, paint;
  void main() {
    if (dot(facing, facing) == 0.0) { gl_FragColor = vec4(paint, 1.0); return; }
    vec3 n = normalize(facing.z < -0.2 ? -facing : facing), key = normalize(vec3(-0.45, 0.5, 0.74));
    float light = 0.5 + 0.5 * max(dot(n, key), 0.0) + 0.16 * max(dot(n, vec3(0.6, -0.4, 0.7)), 0.0) + 0.04 * n.y;
    float shine = 0.2 * pow(max(dot(n, normalize(key + vec3(0.0, 0.0, 1.0))), 0.0), 36.0);
    gl_FragColor = vec4(paint * light + shine, 1.0);
  }`;

/** How many pixels a line is drawn in front of its faces, which would otherwise cover pieces of it. */
const LINE_LIFT = 4;

/** In degrees: about the upright axis, and then towards the viewer. */
const VIEWPOINTS = {Iso: [-45, 35.26], Front: [0, 0], Top: [0, 90], Side: [-90, 0]};

class Viewer {
  /**
   * @param {HTMLCanvasElement} canvas
   * @param {WebGLRenderingContext} gl
   * @param {Mesh} mesh
   */
  constructor(canvas, gl, mesh) {
    this.canvas = canvas;
    this.gl = gl;
    this.program = /** @type {WebGLProgram} */ (gl.createProgram());
    for (const {kind, source} of [{kind: gl.VERTEX_SHADER, source: VERTEX_SHADER}, {kind: gl.FRAGMENT_SHADER, source: FRAGMENT_SHADER}]) {
      const shader = /** @type {WebGLShader} */ (gl.createShader(kind));
      gl.shaderSource(shader, source);
      gl.compileShader(shader);
      gl.attachShader(this.program, shader);
    }
    ["position", "normal", "colour"].forEach((name, i) => gl.bindAttribLocation(this.program, i, name));
    gl.linkProgram(this.program);
    if (!gl.getProgramParameter(this.program, gl.LINK_STATUS)) throw new Error("the shaders do not link");
    gl.useProgram(this.program);
    gl.enable(gl.DEPTH_TEST);
    fitToSphere(mesh);
    const upload = (/** @type {number[]} */ numbers) => {
      const buffer = gl.createBuffer();
      gl.bindBuffer(gl.ARRAY_BUFFER, buffer);
      gl.bufferData(gl.ARRAY_BUFFER, new Float32Array(numbers), gl.STATIC_DRAW);
      return {buffer, length: numbers.length};
    };
    this.triangles = upload(mesh.triangles);
    this.lines = upload(mesh.lines);
    this.yaw = VIEWPOINTS.Iso[0];
    this.pitch = VIEWPOINTS.Iso[1];
    this.zoom = 1;
    this.shift = [0, 0];
    this.isDue = false;
  }

  /** The pixels of the page to one radius of the part. */
  get scale() {
    return 0.46 * this.zoom * Math.min(this.canvas.clientWidth, this.canvas.clientHeight);
  }

  draw() {
    const {gl, canvas} = this, {clientWidth: width, clientHeight: height} = canvas;
    this.isDue = false;
    if (width === 0) return;
    const density = Math.min(devicePixelRatio, 2); // A line is one pixel of the canvas wide.
    const size = [Math.round(width * density), Math.round(height * density)];
    if (canvas.width !== size[0] || canvas.height !== size[1]) [canvas.width, canvas.height] = size;
    gl.viewport(0, 0, canvas.width, canvas.height);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    const turn = new DOMMatrix().rotate(this.pitch, 0, 0).rotate(0, this.yaw, 0);
    gl.uniformMatrix4fv(gl.getUniformLocation(this.program, "turn"), false, turn.toFloat32Array());
    gl.uniform4fv(gl.getUniformLocation(this.program, "frame"), [2 * this.scale / width, 2 * this.scale / height, ...this.shift]);
    gl.uniform1f(gl.getUniformLocation(this.program, "lift"), 0);
    gl.bindBuffer(gl.ARRAY_BUFFER, this.triangles.buffer);
    for (const i of [0, 1, 2]) {
      gl.enableVertexAttribArray(i);
      gl.vertexAttribPointer(i, 3, gl.FLOAT, false, 36, 12 * i);
    }
    gl.drawArrays(gl.TRIANGLES, 0, this.triangles.length / 9);
    for (const i of [1, 2]) gl.disableVertexAttribArray(i);
    gl.vertexAttrib3f(1, 0, 0, 0);
    gl.vertexAttrib3f(2, 0.1, 0.13, 0.17);
    gl.bindBuffer(gl.ARRAY_BUFFER, this.lines.buffer);
    gl.vertexAttribPointer(0, 3, gl.FLOAT, false, 0, 0);
    gl.uniform1f(gl.getUniformLocation(this.program, "lift"), LINE_LIFT / this.scale);
    gl.drawArrays(gl.LINES, 0, this.lines.length / 3);
  }

  redraw() {
    if (!this.isDue) requestAnimationFrame(() => this.draw());
    this.isDue = true;
  }

  /** @param {number[]} viewpoint */
  lookFrom([yaw, pitch]) {
    Object.assign(this, {yaw, pitch, zoom: 1, shift: [0, 0]});
    this.redraw();
  }

  /**
   * Turns the part, or moves it, as a drag by so many pixels does.
   * @param {number} right
   * @param {number} down
   * @param {boolean} moves
   */
  drag(right, down, moves) {
    if (moves) {
      this.shift = [this.shift[0] + right / this.scale, this.shift[1] - down / this.scale];
    } else {
      this.yaw += right / 2;
      this.pitch = Math.max(-90, Math.min(90, this.pitch + down / 2));
    }
    this.redraw();
  }

  /** @param {number} factor */
  magnify(factor) {
    this.zoom = Math.max(0.3, Math.min(200, this.zoom * factor));
    this.redraw();
  }

  /** One finger or the first button turns; two fingers, another button or Shift move; a pinch or the wheel zooms. */
  followPointers() {
    /** @type {Map<number, PointerEvent>} */
    const held = new Map();
    this.canvas.addEventListener("pointerdown", event => {
      held.set(event.pointerId, event);
      this.canvas.setPointerCapture(event.pointerId);
    });
    this.canvas.addEventListener("lostpointercapture", event => held.delete(event.pointerId));
    this.canvas.addEventListener("pointermove", event => {
      const last = held.get(event.pointerId), other = [...held.values()].find(each => each !== last);
      if (!last) return;
      held.set(event.pointerId, event);
      this.drag((event.x - last.x) / held.size, (event.y - last.y) / held.size, !!other || event.shiftKey || event.buttons > 1);
      if (other) this.magnify(Math.hypot(event.x - other.x, event.y - other.y) / Math.hypot(last.x - other.x, last.y - other.y) || 1);
    });
    this.canvas.addEventListener("contextmenu", event => event.preventDefault());
    this.canvas.addEventListener("wheel", event => {
      event.preventDefault();
      this.magnify(Math.exp(-event.deltaY * (event.deltaMode ? 0.05 : 0.0015)));
    }, {passive: false});
  }

  followKeys() {
    this.canvas.addEventListener("keydown", event => {
      const step = {ArrowLeft: [-30, 0], ArrowRight: [30, 0], ArrowUp: [0, -30], ArrowDown: [0, 30]}[event.key];
      const factor = {"+": 1.25, "=": 1.25, "-": 0.8}[event.key];
      if (event.ctrlKey || event.altKey || event.metaKey) return;
      if (step) this.drag(step[0], step[1], event.shiftKey);
      else if (factor) this.magnify(factor);
      else if (event.key === "Home") this.lookFrom(VIEWPOINTS.Iso);
      else return;
      event.preventDefault();
    });
  }
}
