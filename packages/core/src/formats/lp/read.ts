import { InputError } from "../../errors.js";
import type { Model } from "../../model/model.js";
import { type DraftColumn, type DraftRow, ModelDraft, warnOfColumns } from "../draft.js";
import { locating, type Source } from "../source.js";
import { checkNames } from "./doubtful-names.js";
import { LpScanner, type Relation } from "./scanner.js";
import {
  type Context,
  findObjective,
  type Keyword,
  peekKeyword,
  type Section,
} from "./sections.js";

const UNSUPPORTED: Partial<Record<Section, string>> = {
  sos: "SOS constraints",
  generalConstraints: "general constraints",
  piecewise: "piecewise-linear functions",
};

const MIRRORED: Readonly<Record<Relation, Relation>> = { "<=": ">=", ">=": "<=", "=": "=" };
const FREE = /free(?![^\s,;\\])/iy;
const LAST_WORD_BUT_END = /(?!end\b)\S+[ \t]*\n/iy;
const IMPLICATION = /<?->/y;

/** Reads the CPLEX LP format. */
export function readLp(source: Source): Model {
  return new LpReader(source).read();
}

class LpReader {
  private readonly source: Source;
  private readonly scanner: LpScanner;
  private readonly draft = new ModelDraft();
  private context: Context = { section: undefined, indent: 0, variables: this.draft.columns };
  private keywordLine = 0;
  /** Variables that first appear in a declaration, which is often a typing error. */
  private readonly unused: DraftColumn[] = [];

  /** Variables that first appear on a right-hand side, as the unit in `x <= 10 kg` would. */
  private readonly newOnRight: DraftColumn[] = [];

  constructor(source: Source) {
    this.source = source;
    this.scanner = new LpScanner(source, findObjective(source));
  }

  read(): Model {
    const { scanner } = this;
    return locating(
      () => ({ line: scanner.lastLine }),
      () => {
        while (!scanner.atEnd && this.context.section !== "end") {
          const keyword = this.keyword();
          if (keyword) this.enter(keyword);
          else this.readStatement();
        }
        this.warnOfDoubts();
        return this.draft.build();
      },
    );
  }

  private keyword(): Keyword | undefined {
    return peekKeyword(this.scanner, this.context);
  }

  private enter({ section, length }: Keyword): void {
    this.context = { ...this.context, section, indent: this.scanner.indent };
    this.keywordLine = this.scanner.line;
    this.scanner.skip(length);
    if (section === "min" || section === "max") this.readObjective(section);
  }

  private readStatement(): void {
    const { section } = this.context;
    const feature = section && UNSUPPORTED[section];
    if (feature) throw new InputError(`${feature} are not supported`, { line: this.scanner.line });
    if (section === undefined) throw this.scanner.expected("Minimize or Maximize");
    if (section === "min" || section === "max") throw this.scanner.expected("+, - or Subject To");
    if (section === "rows") this.readRow();
    else if (section === "bounds") this.readBound();
    else this.readDeclaration(section);
  }

  private readObjective(sense: "min" | "max"): void {
    const { scanner, draft } = this;
    if (scanner.peek(/multi-objectives?\s/iy))
      throw new InputError("multiple objectives are not supported");
    draft.sense = sense;
    if (this.keyword()) return;
    scanner.takeLabel();
    if (!scanner.atEnd && !this.keyword()) draft.addConstant(this.readSum(undefined, 1, true));
  }

  /** Reads `a ≤ b` or `a ≤ b ≤ c`, with variables and constants on any side that makes sense. */
  private readRow(): void {
    const { scanner } = this;
    const line = scanner.line;
    // Otherwise the end of `x <= 1 000` would pass for the start of the next row.
    const apart = scanner.startsLine || scanner.punctuated || scanner.atLabel();
    if (!apart && line !== this.keywordLine) throw scanner.expected("the end of the constraint");
    const row = this.draft.addRow(scanner.takeLabel() ?? "", line);
    if (/^bounds?$/i.test(row.name))
      this.source.warn(`"${row.name}:" is read as the name of a constraint`, line);
    if (scanner.peek(/s[12][ \t]*::/iy)) throw new InputError("SOS constraints are not supported");
    const left = scanner.peek(/[<>=≤≥]/y) ? 0 : this.readSum(row, 1, true);
    const relation = this.relation();
    if (row.indices.length > 0) {
      setSide(row, relation, this.readSum(row, -1, false) - left);
    } else {
      const middle = this.readSum(row, 1, "after-variable");
      setSide(row, MIRRORED[relation], left - middle);
      if (!scanner.peek(IMPLICATION)) this.readRangeEnd(row, relation, middle);
    }
    if (scanner.peek(IMPLICATION)) throw new InputError("indicator constraints are not supported");
    if (scanner.peek(/[<>=≤≥]/y)) throw scanner.expected("the next constraint");
  }

  private readRangeEnd(target: Sides, first: Relation, constant: number): void {
    const second = this.scanner.takeRelation();
    if (second === undefined) return;
    if (second !== first || first === "=") {
      throw new InputError("a range must be written as a <= … <= b or as a >= … >= b");
    }
    setSide(target, second, this.signedNumber() - constant);
  }

  /**
   * Adds the variables of a sum, times `factor`, to a row or the objective, and returns its constant.
   * Nothing marks the end of a right-hand side, so unless the sum `wraps`, the line's end does.
   */
  private readSum(
    row: DraftRow | undefined,
    factor: number,
    wraps: boolean | "after-variable",
  ): number {
    const { scanner } = this;
    let constant = 0;
    let continues = wraps === true;
    for (let sign = scanner.takeSign() ?? 1; ; sign = scanner.takeSign() ?? 1) {
      const number = scanner.takeNumber();
      if (number !== undefined && !this.variableFollows(continues)) {
        constant += sign * number;
      } else {
        const known = this.draft.columns.size;
        const column = this.variable();
        if (factor < 0 && column.index === known) this.newOnRight.push(column);
        this.draft.addTerm(row, column, factor * sign * (number ?? 1) * this.trailingFactor());
        continues = wraps !== false;
      }
      const signFollows =
        (scanner.next === "+" || scanner.next === "-") && !scanner.peek(IMPLICATION);
      if (!signFollows || scanner.punctuated || (scanner.startsLine && !continues)) return constant;
    }
  }

  /** Whether the number just read is a coefficient rather than a constant. */
  private variableFollows(onNextLineToo: boolean): boolean {
    const { scanner } = this;
    if (scanner.punctuated) return false;
    if (scanner.take("*")) return true;
    if (scanner.startsLine) return onNextLineToo && this.atVariable();
    if (scanner.peekName() === undefined || scanner.atLabel()) return false;
    // After a number on the same line, `bin` is a variable unless the whole model is on that line.
    return (
      scanner.line !== this.keywordLine ||
      !this.keyword() ||
      scanner.peek(LAST_WORD_BUT_END) !== null
    );
  }

  private atVariable(): boolean {
    return this.scanner.peekName() !== undefined && !this.keyword() && !this.scanner.atLabel();
  }

  private trailingFactor(): number {
    const { scanner } = this;
    if (scanner.next === "^") throw quadratic(scanner.line);
    if (!scanner.take("*")) return 1;
    const factor = scanner.takeNumber();
    if (factor === undefined) throw quadratic(scanner.lastLine);
    return factor;
  }

  private variable(): DraftColumn {
    const { scanner } = this;
    if (scanner.next === "[") throw quadratic(scanner.line);
    const dangling = scanner.startsLine && !this.atVariable();
    const name = dangling ? undefined : scanner.takeName();
    if (name === undefined) throw scanner.expected("a number or a variable");
    return this.draft.column(name, scanner.lastLine);
  }

  private relation(): Relation {
    const relation = this.scanner.takeRelation();
    if (relation) return relation;
    throw this.scanner.next === "["
      ? quadratic(this.scanner.line)
      : this.scanner.expected("+, -, <=, >= or =");
  }

  private signedNumber(): number {
    const sign = this.scanner.takeSign() ?? 1;
    const number = this.scanner.takeNumber();
    if (number === undefined) throw this.scanner.expected("a number");
    return sign * number;
  }

  private readBound(): void {
    const { scanner } = this;
    scanner.takeLabel();
    if (scanner.peek(/[-+.\d]|inf(?:inity)?(?![^\s<>=≤≥])/iy)) {
      const value = this.signedNumber();
      const relation = this.boundRelation();
      const column = this.declared(scanner.takeName());
      setSide(column, MIRRORED[relation], value);
      this.readRangeEnd(column, relation, 0);
      return;
    }
    const column = this.declared(scanner.takeName());
    if (scanner.peek(FREE)) {
      scanner.skip("free".length);
      column.lower = -Infinity;
      column.upper = Infinity;
    } else {
      setSide(column, this.boundRelation(), this.signedNumber());
    }
  }

  private boundRelation(): Relation {
    const relation = this.scanner.takeRelation();
    if (!relation) throw this.scanner.expected('"free", <=, >= or = in a bound');
    return relation;
  }

  private readDeclaration(section: Section): void {
    const { columns } = this.draft;
    const word = this.scanner.takeName();
    const parts = word === undefined || columns.has(word) ? [] : word.split(/[,;]/);
    const isList = parts.some((name) => columns.has(name));
    for (const name of isList ? parts.filter(Boolean) : [word]) {
      const column = this.declared(name);
      column.binary ||= section === "binaries";
      column.integer ||= section === "integers" || section === "semiIntegers";
      column.semi ||= section === "semiContinuous" || section === "semiIntegers";
    }
  }

  private declared(name: string | undefined): DraftColumn {
    if (name === undefined) throw this.scanner.expected("a variable");
    const isNew = !this.draft.columns.has(name);
    const column = this.draft.column(name, this.scanner.lastLine);
    column.line = this.scanner.lastLine;
    if (isNew) this.unused.push(column);
    return column;
  }

  private warnOfDoubts(): void {
    const { scanner, source } = this;
    checkNames(this.draft.columns, source);
    if (this.context.section !== "end")
      source.warn("the file has no End, so it may be cut short", scanner.lastLine);
    else if (!scanner.atEnd) source.warn("the text after End is ignored", scanner.line);
    const columns = [...this.draft.columns.values()];
    warnOfColumns(source, this.newOnRight, "is new on a right-hand side");
    warnOfColumns(source, this.unused, "is in no constraint and not in the objective");
    warnOfColumns(
      source,
      columns.filter(({ lower, upper = 0 }) => lower === undefined && upper < 0),
      "has a negative upper bound, and its lower bound stays 0",
    );
  }
}

interface Sides {
  lower: number | undefined;
  upper: number | undefined;
}

function setSide(target: Sides, relation: Relation, value: number): void {
  // Adding zero turns -0 into 0.
  if (relation !== "<=") target.lower = value + 0;
  if (relation !== ">=") target.upper = value + 0;
}

function quadratic(line: number): InputError {
  return new InputError("quadratic terms are not supported", { line });
}
