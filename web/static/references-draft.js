// A reference as a visitor is arranging it: its type, and its text cut into segments.

/** @typedef {{id: string, labels: Record<string, string> | null, fields: string[]}} ReferenceType */
/** @typedef {{id: string, text: string, type: string, segments: {text: string, field: string}[]}} Task */
/** @typedef {{from: number, to: number, field: string}} Segment */

// A cut may come before a run of letters or of digits, and takes an opening sign along.
const wordStart = /[(\[“‘«<¿¡]*(?:\p{N}+|[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}]\p{M}*|[\p{L}\p{M}]+)/gu;

export class Draft {
  /**
   * @param {Task} task
   * @param {ReferenceType[]} types
   */
  constructor(task, types) {
    this.task = task;
    this.types = types;
    this.type = task.type;
    let end = 0;
    /** @type {Segment[]} in the order of the text */
    this.segments = task.segments.map(({ text, field }) => {
      const from = task.text.indexOf(text, end);
      end = from + text.length;
      return { from, to: end, field };
    });
    this.original = JSON.stringify(this.answer);
  }

  /** The fields that the type allows, and last "" for what belongs in none. */
  get fields() {
    return [...(this.types.find(({ id }) => id === this.type)?.fields ?? []), ""];
  }

  get answer() {
    return { type: this.type, segments: this.segments.map((s) => ({ text: this.textOf(s), field: this.fieldOf(s) })) };
  }

  get changed() {
    return JSON.stringify(this.answer) !== this.original;
  }

  /** @param {Segment} segment */
  textOf(segment) {
    return this.task.text.slice(segment.from, segment.to);
  }

  /**
   * A segment remembers a field that the type does not allow, in case the type is changed back.
   * @param {Segment} segment
   */
  fieldOf(segment) {
    return this.fields.includes(segment.field) ? segment.field : "";
  }

  /**
   * @param {Segment} segment
   * @param {-1 | 1} side
   * @returns {Segment | undefined}
   */
  beside(segment, side) {
    return this.segments[this.segments.indexOf(segment) + side];
  }

  /**
   * Makes the segment take in its neighbour.
   * @param {Segment} segment
   * @param {Segment} neighbour
   */
  join(segment, neighbour) {
    segment.from = Math.min(segment.from, neighbour.from);
    segment.to = Math.max(segment.to, neighbour.to);
    this.segments.splice(this.segments.indexOf(neighbour), 1);
  }

  /**
   * Returns the offsets at which the segment can be split.
   * @param {Segment} segment
   */
  cuts(segment) {
    return [...this.textOf(segment).matchAll(wordStart)].slice(1).map((word) => segment.from + word.index);
  }

  /**
   * Returns the second half.
   * @param {Segment} segment
   * @param {number} cut
   */
  split(segment, cut) {
    const rest = { ...segment, from: cut };
    segment.to = segment.from + this.task.text.slice(segment.from, cut).replace(/[\s,;:]+$/, "").length;
    this.segments.splice(this.segments.indexOf(segment) + 1, 0, rest);
    return rest;
  }
}
