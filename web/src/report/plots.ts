/** Puts charts on the page. Each is drawn when it comes near the window, and all are drawn for printing. */
import type { Drawing, Style } from "../charts/drawing";
import { type ECharts, init } from "../charts/engine";
import { basisMark, element, note, swatch } from "./elements";

export interface PlotPlan {
  title: string;
  basis?: string | undefined;
  note?: string;
  /** Shares a row with another where there is room. */
  half?: boolean;
  /** In a narrower window, the chart scrolls sideways. */
  leastWidth?: number;
  draw: (style: Style) => Drawing;
}

// The page has not been laid out for paper when printing starts. These fit A4 and Letter within the margins.
const paper = { full: 680, half: 328 };

export class Plot {
  readonly surface = element("div", "surface");
  readonly node: HTMLElement;
  near = false;
  private readonly legend = element("div", "legend");
  private readonly remark = element("p", "note remark");
  private chart?: ECharts;
  private drawnWidth = 0;
  private drawing?: Drawing;

  constructor(
    readonly plan: PlotPlan,
    private readonly style: Omit<Style, "width">,
  ) {
    const heading = element("div", "heading", element("h3", "", plan.title), basisMark(plan.basis));
    const caption = element("figcaption", "", heading, note(plan.note ?? ""));
    const scroller = element("div", plan.leastWidth ? "scroller" : "", this.surface);
    this.node = element("figure", plan.half ? "" : "wide", caption, this.legend, scroller, this.remark);
    this.surface.setAttribute("role", "img");
    this.surface.setAttribute("aria-label", plan.title);
    this.surface.addEventListener("pointermove", (event) => {
      if (this.drawing?.probe) this.remark.textContent = this.drawing.probe(...this.valuesAt(event));
    });
    this.surface.addEventListener("pointerleave", () => {
      this.remark.textContent = this.drawing?.remark ?? "";
    });
  }

  /** The values of the first pair of axes under the pointer. */
  valuesAt(event: PointerEvent): [number, number] {
    const { left, top } = this.surface.getBoundingClientRect();
    const pixel = [event.clientX - left, event.clientY - top];
    const [x = 0, y = 0] = this.chart?.convertFromPixel({ gridIndex: 0 }, pixel) ?? [];
    return [x, y];
  }

  /** To be called when `plan.draw` would give something new. */
  invalidate(): void {
    this.drawnWidth = 0;
    this.refresh();
  }

  refresh(): void {
    if (this.near) this.draw(Math.max(this.node.clientWidth, this.plan.leastWidth ?? 200));
  }

  dispose(): void {
    this.chart?.dispose();
  }

  draw(width: number): void {
    if (width === this.drawnWidth) return;
    this.drawnWidth = width;
    this.drawing = this.plan.draw({ ...this.style, width });
    const { option, height, legend, remark = "" } = this.drawing;
    this.surface.style.height = `${height}px`;
    this.chart?.dispose();
    this.chart = init(this.surface, null, { renderer: "svg", width, height });
    this.chart.setOption(option);
    this.legend.replaceChildren(
      ...legend.map(({ name, colour, mark }) => element("span", "", swatch(colour, mark), name)),
    );
    this.remark.textContent = remark;
    this.node.dataset.drawn = "";
  }
}

export class Plots {
  private readonly plots = new Map<Element, Plot>();
  private printing = false;
  private readonly nearness = new IntersectionObserver(
    (entries) => {
      for (const { target, isIntersecting } of entries) {
        const plot = this.plots.get(target);
        if (plot) plot.near = isIntersecting;
      }
      this.refresh();
    },
    { rootMargin: "600px" },
  );

  constructor(
    readonly style: Omit<Style, "width">,
    signal?: AbortSignal,
  ) {
    const listen = (name: string, listener: () => void) => {
      window.addEventListener(name, listener, { signal });
    };
    listen("resize", () => {
      this.refresh();
    });
    listen("beforeprint", () => {
      this.printing = true;
      for (const plot of this.plots.values()) plot.draw(plot.plan.half ? paper.half : paper.full);
    });
    listen("afterprint", () => {
      this.printing = false;
      requestAnimationFrame(() => {
        this.refresh();
      });
    });
    signal?.addEventListener("abort", () => {
      this.nearness.disconnect();
      for (const plot of this.plots.values()) plot.dispose();
      this.plots.clear();
    });
  }

  add(plan: PlotPlan): Plot {
    const plot = new Plot(plan, this.style);
    this.plots.set(plot.node, plot);
    this.nearness.observe(plot.node);
    return plot;
  }

  /** Frees the charts that are no longer on the page. */
  prune(): void {
    for (const [node, plot] of this.plots) {
      if (node.isConnected) continue;
      this.nearness.unobserve(node);
      plot.dispose();
      this.plots.delete(node);
    }
  }

  private refresh(): void {
    if (!this.printing) for (const plot of this.plots.values()) plot.refresh();
  }
}
