/**
 * A setting that this browser keeps. What cannot be read, or is of another kind, gives way to the fallback.
 *
 * @template Value
 * @param {string} key
 * @param {Value} fallback
 * @returns {Value}
 */
export function recall(key, fallback) {
  try {
    const value = JSON.parse(localStorage.getItem(`isoline.${key}`) ?? "null");
    return value?.constructor === Object(fallback).constructor ? value : fallback;
  } catch {
    return fallback;
  }
}

/**
 * @param {string} key
 * @param {unknown} value
 */
export function keep(key, value) {
  localStorage.setItem(`isoline.${key}`, JSON.stringify(value));
}
