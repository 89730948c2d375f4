import { existsSync, lstatSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { casePath, GAP, jsonLines, knapcut, MKP, MKP_EXAMPLE, scratchFiles } from "./support.js";

const solve = (input, ...flags) => knapcut(["solve", "-", ...flags], { input });
const TWO = `2\n${MKP}${MKP.replace("8 5\n", "5 5\n")}`;

describe("a start", () => {
  it("is named when it has a variable that the model lacks", async () => {
    const { status, stderr } = await solve(MKP, "--start", scratchFiles()("a.sol", "z 1"));
    expect([status, stderr]).toEqual([2, expect.stringMatching(/a\.sol: .* no variable "z"/)]);
  });

  it("cannot share standard input with the model", async () => {
    const { status, stderr } = await solve(MKP, "--start", "-");
    expect([status, stderr]).toEqual([2, expect.stringMatching(/only one file can come from/)]);
  });
});

describe("the result", () => {
  it("is one line of JSON with the promised fields", async () => {
    const { status, stdout, stderr } = await solve(gzipSync(MKP), "--json");
    const [result] = jsonLines(stdout);
    expect([status, stderr]).toEqual([0, ""]);
    expect(result).toMatchObject({
      name: "stdin",
      index: 1,
      sense: "max",
      status: "optimal",
      objective: 16,
      bound: 16,
      gap: 0,
      items: [1, 3],
      values: { x1: 1, x3: 1 },
    });
    expect(Object.keys(result)).toEqual(
      expect.arrayContaining(["seconds", "lpBound", "rootBound", "nodes", "subtreeNodes", "cuts"]),
    );
  });

  it.each([
    [
      MKP,
      /MKP with 4 items and 2 rows, maximise\n\nstatus +optimal\nobjective +16\n.*chosen items \(2\): 1 3\n/s,
    ],
    [GAP, /agent +load +jobs\n +1 +4 \/ 5 +2 3\n +2 +2 \/ 5 +1\n/],
    [
      '{"kind":"bppc","capacity":0.3,"weights":[0.1,0.2],"ids":[7,9]}',
      /bin +load +items\n +1 +0.3 \/ 0.3 +7 9\n/,
    ],
    ["max\n x\nst\n x <= 2.5\nend", /variable +value\nx +2.5\n/],
    [
      '{"kind":"bppc-asym","types":[{"capacity":5,"weights":[2],"groups":[]}],"binTypes":[1]}',
      /1 \(type 1\) +2 \/ 5 +1\n/,
    ],
  ])("is summarised for %j", async (input, summary) => {
    expect((await solve(input)).stdout).toMatch(summary);
  });

  it("has a row of statistics per plugin", async () => {
    const { stdout } = await knapcut([
      "solve",
      MKP_EXAMPLE,
      "--plain",
      "--cuts",
      "exact,agg",
      "--root-only",
      "--cut-rounds",
      "2",
    ]);
    expect(stdout).toMatch(/status +root-only/);
    expect(stdout).toMatch(/plugin +kind +calls +found +applied +seconds\n/);
    expect(stdout).toMatch(/\nagg +cuts +\d+ +\d+ +\d+ +[\d.]+ +.*effect \d+/);
  });

  it("says when it belongs to a relaxation", async () => {
    const path = scratchFiles()("out.sol");
    const { stdout } = await solve(
      "3 10\n1 1 2\n2 1 3\n3 1\n",
      "--disjoint-cliques",
      "--solution",
      path,
    );
    expect(stdout).toMatch(/relaxation +.*may break/);
    expect(readFileSync(path, "utf8")).toMatch(/# .*relaxation/);
  });

  it("keeps a name from steering the terminal", async () => {
    const { stdout } = await solve("max\n a\x1bc\nst\n a\x1bc <= 1\nend");
    expect(stdout).toContain("a\ufffdc");
  });

  it("follows --sense and --decimal", async () => {
    const { stdout } = await solve(
      GAP.replace("4 1 3", "4,5 1 3"),
      "--sense",
      "max",
      "--decimal",
      "comma",
      "--json",
    );
    expect(JSON.parse(stdout)).toMatchObject({ objective: 12.5, agents: [1, 2, 1] });
  });
});

describe("a file with several problems", () => {
  const outcomes = ({ stdout }) =>
    jsonLines(stdout).map(({ index, objective }) => [index, objective]);

  it("is solved in turn, or at --index", async () => {
    expect(outcomes(await solve(TWO, "--json"))).toEqual([
      [1, 16],
      [2, 10],
    ]);
    expect(outcomes(await solve(TWO, "--json", "--index", "2"))).toEqual([[2, 10]]);
  });

  it("gets a numbered solution file per problem", async () => {
    const path = scratchFiles();
    await solve(TWO, "--solution", path("best.sol"));
    expect(readdirSync(path(""))).toEqual(["best.1.sol", "best.2.sol"]);
  });

  it("keeps both extensions of a gzipped solution file", async () => {
    const path = scratchFiles();
    await solve(TWO, "--solution", path("best.sol.gz"));
    expect(readdirSync(path(""))).toEqual(["best.1.sol.gz", "best.2.sol.gz"]);
  });

  it("is not continued after an interruption", async () => {
    const { status, stdout } = await knapcut(["solve", "-", "--json"], {
      input: TWO,
      signal: AbortSignal.abort(),
    });
    expect([status, jsonLines(stdout).map((result) => result.status)]).toEqual([
      0,
      ["interrupted"],
    ]);
  });
});

describe("solution files", () => {
  it("replace the old file through a link, and leave nothing else", async () => {
    const path = scratchFiles();
    symlinkSync(path("real.sol", "old"), path("link.sol"));
    await solve(MKP, "--solution", path("link.sol"));
    expect(readFileSync(path("real.sol"), "utf8")).toBe("=obj= 16\nx1 1\nx3 1\n");
    expect(lstatSync(path("link.sol")).isSymbolicLink()).toBe(true);
    expect(readdirSync(path(""))).toHaveLength(2);
  });

  it("may go to standard output", async () => {
    expect((await solve(MKP, "--solution", "-")).stdout).toBe("=obj= 16\nx1 1\nx3 1\n");
    expect(
      (await knapcut(["solve", casePath("crossed-bounds.lp"), "--solution", "-"])).stdout,
    ).toBe("=infeas=\n");
  });

  it("are not written without a solution", async () => {
    const path = scratchFiles()("out.sol");
    const { stderr } = await knapcut([
      "solve",
      MKP_EXAMPLE,
      "--heuristics",
      "off",
      "--plain",
      "--root-only",
      "--cuts",
      "none",
      "--solution",
      path,
    ]);
    expect([stderr, existsSync(path)]).toEqual([
      expect.stringMatching(/no solution to write/),
      false,
    ]);
  });

  it("are refused before the solve if they cannot be written", async () => {
    const path = scratchFiles();
    const input = path("in.txt", MKP);
    for (const [target, message] of [
      [path("missing/out.sol"), /cannot be written: no such file/],
      [path("in.txt/out.sol"), /cannot be written/],
      [path(""), /names a directory/],
      [input, /is the input/],
    ]) {
      expect(await knapcut(["solve", input, "--solution", target])).toEqual({
        status: 2,
        stdout: "",
        stderr: expect.stringMatching(message),
      });
    }
  });

  it("serve as a start, which is not trusted, and as a debug solution", async () => {
    const path = scratchFiles();
    const bad = await solve(MKP, "--json", "--start", path("bad.sol", "x1 1\nx2 1\n"));
    expect(bad.stderr).toMatch(/^warning: the start/);
    expect(JSON.parse(bad.stdout).objective).toBe(16);
    const good = path("good.sol", "x1 1\nx3 1\n");
    expect(await solve(MKP, "--start", good, "--debug-solution", good)).toMatchObject({
      status: 0,
      stderr: "",
    });
  });
});

describe("progress", () => {
  it("is a table on a terminal or on request", async () => {
    const table = /^ +time +phase +nodes +open +incumbent +bound +gap\n/;
    expect((await knapcut(["solve", MKP_EXAMPLE], { columns: 80 })).stderr).toMatch(table);
    expect((await knapcut(["solve", MKP_EXAMPLE, "--no-progress"], { columns: 80 })).stderr).toBe(
      "",
    );
    const { stderr } = await knapcut(["solve", MKP_EXAMPLE, "--progress"]);
    expect(stderr).toMatch(table);
    expect(stderr).not.toContain("\r");
  });

  it("is JSON lines, warnings included, at a log level", async () => {
    const { stderr } = await knapcut(
      ["solve", casePath("negative-upper.mps"), "--log-level", "info"],
      { columns: 80 },
    );
    expect(jsonLines(stderr).map(({ msg }) => msg)).toEqual(
      expect.arrayContaining(["progress", expect.stringMatching(/minus infinity/)]),
    );
  });
});

describe("bad usage", () => {
  it.each([
    [["--tiem-limit", "3"], /unknown option '--tiem-limit'/],
    [["--time-limit", "soon"], /--time-limit.*must be a number/],
    [["--time-limit", ""], /--time-limit.*must be a number/],
    [["--time-limit", "-1"], /--time-limit must be a number of seconds/],
    [["--threads", "1.5"], /--threads must be a whole number/],
    [["--cuts", "exact,gomory"], /--cuts must be/],
    [["--cut-rounds", "most"], /a number or all/],
    [["--subtrees", "yes"], /on, off/],
    [["--format", "lp"], /stdin, line 1: an LP file must begin/],
    [["--index", "0"], /--index is 0/],
    [["--index", "3"], /holds 2 problems: there is no problem 3/],
    [["--start", "a.sol"], /choose it with --index/],
    [["--index", "1", "--start", "absent.sol"], /absent.sol: cannot be read: no such file/],
    [["--solution", "-", "--json"], /both need standard output/],
    [["second-file"], /too many arguments/],
  ])("%j gets a message and status 2", async (flags, message) => {
    expect(await solve(TWO, ...flags)).toEqual({
      status: 2,
      stdout: "",
      stderr: expect.stringMatching(message),
    });
  });

  it("includes no command, but not asking for help or the version", async () => {
    expect(await knapcut([])).toMatchObject({ status: 2, stderr: expect.stringMatching(/^Usage/) });
    expect(await knapcut(["solve", "--help"])).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/--cut-rounds/),
    });
    expect(await knapcut(["--version"])).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^\d+\.\d+\.\d+/),
    });
  });
});
