// Arrays without headers or bounds checks, and the SIMD operations on them.

import { Real } from "precision";

export { Real };
export type Reals = StaticArray<Real>;
export type Doubles = StaticArray<f64>;
export type Ints = StaticArray<i32>;

export const VECTOR_BYTES: i32 = 16;
export const IS_DOUBLE: bool = sizeof<Real>() === 8;
export const LANES: i32 = VECTOR_BYTES / <i32>sizeof<Real>();

/** Rounds `count` up to a multiple of `block`, a power of two. */
export function roundUp(count: i32, block: i32): i32 {
  return (count + block - 1) & -block;
}

export function address<T>(array: T): usize {
  return changetype<usize>(array);
}

/** The bytes that `count` reals take, in whole vectors. */
export function vectorBytes(count: i32): usize {
  return <usize>roundUp(count * <i32>sizeof<Real>(), VECTOR_BYTES);
}

/** The vector that starts `offset` bytes into `array`. */
export function at<T>(array: T, offset: usize): v128 {
  return v128.load(changetype<usize>(array) + offset);
}

export function put<T>(array: T, offset: usize, value: v128): void {
  v128.store(changetype<usize>(array) + offset, value);
}

export function splat(value: Real): v128 {
  return v128.splat<Real>(value);
}

export function add(a: v128, b: v128): v128 {
  return v128.add<Real>(a, b);
}

export function sub(a: v128, b: v128): v128 {
  return v128.sub<Real>(a, b);
}

export function mul(a: v128, b: v128): v128 {
  return v128.mul<Real>(a, b);
}

export function larger(a: v128, b: v128): v128 {
  return v128.pmax<Real>(a, b);
}

/** One bit for each lane in which `a` exceeds `b`. */
export function exceeds(a: v128, b: v128): i32 {
  const mask = v128.gt<Real>(a, b);
  return IS_DOUBLE ? i64x2.bitmask(mask) : i32x4.bitmask(mask);
}

function swapHalves(a: v128): v128 {
  return v128.shuffle<i32>(a, a, 2, 3, 0, 1);
}

function swapNeighbours(a: v128): v128 {
  return v128.shuffle<i32>(a, a, 1, 0, 3, 2);
}

export function laneSum(a: v128): Real {
  let sum = add(a, swapHalves(a));
  if (!IS_DOUBLE) sum = add(sum, swapNeighbours(sum));
  return v128.extract_lane<Real>(sum, 0);
}

/** The largest lane, in every lane. */
export function laneMax(a: v128): v128 {
  const top = larger(a, swapHalves(a));
  return IS_DOUBLE ? top : larger(top, swapNeighbours(top));
}

/** The larger of two numbers without a branch or the cost of `max`, which must handle NaN. */
export function most(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmax(f64x2.splat(a), f64x2.splat(b)), 0);
}

export function least(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmin(f64x2.splat(a), f64x2.splat(b)), 0);
}

export function copyVectors(to: usize, from: usize, bytes: usize): void {
  for (let k: usize = 0; k < bytes; k += VECTOR_BYTES) v128.store(to + k, v128.load(from + k));
}

/** 1 or −1, without a branch. */
export function signOf(isPositive: bool): Real {
  return <Real>select<i32>(1, -1, isPositive);
}
