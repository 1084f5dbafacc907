// What all pages use. The build joins these files, so their top-level names are shared.
"use strict";

document.documentElement.classList.add("js");

/**
 * Makes an element. A string among the children is always text.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string>} attributes
 * @param {(Node | string)[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
function make(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

/**
 * The element of an id, which the page must have.
 * @template {HTMLElement} Kind
 * @param {string} id
 * @param {new () => Kind} kind
 * @returns {Kind}
 */
function byId(id, kind) {
  const element = document.getElementById(id);
  if (element instanceof kind) return element;
  throw new Error(`the page lacks #${id}`);
}

/**
 * Calls `start` once the page is read, if it has an element for `selector`.
 * @param {string} selector
 * @param {(element: Element) => void} start
 */
function onPageWith(selector, start) {
  document.addEventListener("DOMContentLoaded", () => {
    const element = document.querySelector(selector);
    if (element) start(element);
  });
}
