import type { Progress } from "knapcut";
import uPlot from "uplot";

const HEIGHT = 260;
const AXIS_WIDTH = 70;
/** Past this, every second point is dropped, so that a long solve stays cheap to draw. */
const MAX_POINTS = 2000;

/** The first solutions are often so poor that they would flatten the rest of the chart. */
const MAX_CHARTED_GAP = 0.2;

// These suit the light and the dark page alike.
const SOLUTION_COLOUR = "#3b82f6";
const BOUND_COLOUR = "#e8830c";
const AXIS = { stroke: "#7d8798", grid: { stroke: "#7d879826", width: 1 }, ticks: { show: false } };

type Point = Pick<Progress, "seconds" | "objective" | "bound" | "gap">;

/** The best solution and the bound over time. They meet when the solution is proved optimal. */
export class BoundsChart {
  private readonly plot: uPlot;
  private points: Point[] = [];

  constructor(parent: HTMLElement) {
    const line = { width: 2, points: { show: false }, paths: uPlot.paths.stepped?.({ align: 1 }) };
    const options: uPlot.Options = {
      width: parent.clientWidth,
      height: HEIGHT,
      scales: { x: { time: false, range: (_plot, _first, last) => [0, last] } },
      axes: [AXIS, { ...AXIS, size: AXIS_WIDTH }],
      series: [
        { label: "Seconds" },
        { ...line, label: "Best solution", stroke: SOLUTION_COLOUR },
        { ...line, label: "Bound", stroke: BOUND_COLOUR },
      ],
      cursor: { drag: { x: false } },
    };
    this.plot = new uPlot(options, [[], [], []], parent);
    const fit = (): void => this.plot.setSize({ width: parent.clientWidth, height: HEIGHT });
    new ResizeObserver(fit).observe(parent);
  }

  add(point: Point): void {
    if (this.points.length >= MAX_POINTS) this.points = this.points.filter((_, k) => k % 2 === 0);
    this.points.push(point);
    this.draw();
  }

  clear(): void {
    this.points = [];
    this.draw();
  }

  private draw(): void {
    const close = this.points.filter(({ gap }) => gap !== null && gap <= MAX_CHARTED_GAP);
    const shown = close.length > 1 ? close : this.points;
    this.plot.setData([
      shown.map(({ seconds }) => seconds),
      shown.map(({ objective }) => objective),
      shown.map(({ bound }) => bound),
    ]);
  }
}
