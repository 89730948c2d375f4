import type { BppcProblem, GapProblem, MkpProblem, Model, Solution } from "knapcut";
import type { Container, Picture } from "./messages.js";

/** The most variables to list for a model that has no picture of its own. */
const MAX_VALUES = 200;

export function describeSize(model: Model): string {
  const { problem } = model;
  switch (problem?.kind) {
    case "mkp":
      return `Knapsack · items: ${problem.profits.length} · capacities: ${problem.capacities.length}`;
    case "bppc":
      return `Bin packing · items: ${problem.weights.length} · conflicts: ${problem.conflicts?.length ?? 0}`;
    default:
      return `Variables: ${model.numCols} · rows: ${model.numRows}`;
  }
}

/** What the page should draw for a solution. */
export function describeSolution({ problem }: Model, solution: Solution): Picture {
  const { items, bins, agents, values } = solution;
  if (problem?.kind === "mkp" && items) return knapsackPicture(problem, items);
  if (problem?.kind === "bppc" && bins) return packingPicture(problem, bins);
  if (problem?.kind === "gap" && agents) return assignmentPicture(problem, agents);
  const all = Object.entries(values);
  const caption = all.length > MAX_VALUES ? `The first ${MAX_VALUES} of ${all.length}` : "";
  return { title: "Non-zero variables", caption, values: all.slice(0, MAX_VALUES) };
}

function knapsackPicture(problem: MkpProblem, items: readonly number[]): Picture {
  const containers = problem.capacities.map((capacity, row) =>
    container(`Capacity ${row + 1}`, capacity, items, (item) => problem.weights[row][item - 1]),
  );
  const caption = `Chosen items: ${items.join(", ") || "none"}`;
  return { title: "Use of each capacity", caption, containers };
}

function packingPicture(problem: BppcProblem, bins: NonNullable<Solution["bins"]>): Picture {
  const weights = new Map(problem.weights.map((weight, k) => [problem.ids?.[k] ?? k + 1, weight]));
  const containers = bins.map((items, bin) =>
    container(`Bin ${bin + 1}`, problem.capacity, items, (item) => weights.get(item) ?? 0),
  );
  const caption = `Each bin holds ${problem.capacity}. Point at an item to see its weight.`;
  return { title: "Packing", caption, containers };
}

function assignmentPicture(problem: GapProblem, agents: readonly number[]): Picture {
  const containers = problem.capacities.map((capacity, agent) => {
    const jobs = agents.flatMap((chosen, job) => (chosen === agent + 1 ? [job + 1] : []));
    return container(
      `Agent ${agent + 1}`,
      capacity,
      jobs,
      (job) => problem.weights[agent][job - 1],
    );
  });
  return { title: "Jobs of each agent", caption: "", containers };
}

function container(
  name: string,
  capacity: number,
  ids: readonly number[],
  weightOf: (id: number) => number,
): Container {
  return { name, capacity, pieces: ids.map((id) => ({ id, weight: weightOf(id) })) };
}
