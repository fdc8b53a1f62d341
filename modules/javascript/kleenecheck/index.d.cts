// The types of the module.

/** The states are the numbers below `states`. A label is a symbol or a range [low, high], and null is ε. */
export interface Automaton<Label = string> {
  states: number;
  initial: number[];
  final: number[];
  transitions: [source: number, label: Label | null, target: number][];
  alphabet?: string[];
  /** A subject gets this and the next two only if it asks for them, with `names` or `labels`. */
  names?: string[];
  max?: number;
  other?: [source: number, target: number][];
}

/** A step has those fields that its operation takes. A defined one has each parameter under its own name. */
export interface Step {
  op: string;
  method?: string;
  n: number;
  length: number;
  word: string[];
  words: string[][];
  alphabet: string[];
  regex: string;
  [parameter: string]: any;
}

/** It gets the operands, and then the Step. It may be async. */
export type Operation = (...operandsAndStep: any[]) => any;

/** A function with what it needs of its operands, promises of its result, and how many it takes. */
export interface Op {
  run: Operation;
  needs?: readonly string[];
  promises?: readonly string[];
  operands?: readonly [least: number, most: number];
}

export interface Subject<T, Label = string> {
  /** A key is an operation, or "operation/method". */
  ops: Record<string, Operation | Op>;
  load?: (input: Automaton<Label>) => T | PromiseLike<T>;
  save?: (automaton: T) => Automaton<Label> | PromiseLike<Automaton<Label>>;
  name?: string;
  needs?: readonly string[];
  states?: number;
  labels?: "ranges" | "open";
  max?: number;
  names?: boolean;
  dialect?: string;
  without?: readonly string[];
}

/** Throw it for a case that the library cannot represent. The case is then skipped. */
export class Unsupported extends Error {}

/** Answers kleenecheck until it is done. */
export function serve<T = Automaton, Label = string>(subject: Subject<T, Label>): Promise<void>;

/** For a library whose states are not 0, 1, 2 and so on. One that is not among `states` is an error. */
export function numbered<State, Label = string>(automaton: {
  states: Iterable<State>;
  initial: Iterable<State>;
  final: Iterable<State>;
  transitions: Iterable<readonly [State, Label | null, State]>;
  alphabet?: Iterable<string>;
}): Automaton<Label>;

/** Runs `check` in the folder of the config file, and makes each law a test of node:test. */
export function testLaws(options?: { config?: string | URL; flags?: readonly string[] }): void;
