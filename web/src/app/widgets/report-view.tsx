/** Shows what the report's own code draws. A shadow tree keeps its style sheet apart from the application's. */
import { useCallback, useLayoutEffect, useRef } from "react";
import type { Drawing, Style } from "../../charts/drawing";
import { Palette } from "../../charts/palette";
import type { Report } from "../../document";
import { element } from "../../report/elements";
import { page } from "../../report/page";
import { Plots } from "../../report/plots";
import reportStyle from "../../report/screen.css?inline";
import { upgraded } from "./stored-report";

const embedding = `
  :host { display: block; font: inherit; background: none; }
  main { max-width: none; padding: 0; }
  h1, footer { display: none; }
  .kicker > :first-child { display: none; }
  .answer { margin-top: 16px; }
  section { margin-top: 44px; }`;

/** `fill` is given a signal for when its content is taken away. */
function Enclosure({ fill }: { fill: (root: ShadowRoot, signal: AbortSignal) => void }) {
  const host = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (!host.current) return;
    const root = host.current.shadowRoot ?? host.current.attachShadow({ mode: "open" });
    const control = new AbortController();
    root.replaceChildren(element("style", "", reportStyle + embedding));
    fill(root, control.signal);
    return () => control.abort();
  }, [fill]);
  return <div ref={host} className="enclosure" />;
}

export function ReportView({ report }: { report: Report }) {
  const fill = useCallback(
    (root: ShadowRoot, signal: AbortSignal) => {
      const content = page(upgraded(report), signal);
      // The application has a main part already, and its routes own what follows the #.
      content.role = "article";
      content.addEventListener("click", (event) => {
        if (!(event.target instanceof HTMLAnchorElement)) return;
        event.preventDefault();
        root.getElementById(event.target.hash.slice(1))?.scrollIntoView();
      });
      root.append(content);
    },
    [report],
  );
  return <Enclosure fill={fill} />;
}

export function ChartView(props: { title: string; currency?: string; draw: (style: Style) => Drawing }) {
  const { title, currency = "", draw } = props;
  const fill = useCallback(
    (root: ShadowRoot, signal: AbortSignal) => {
      const plot = new Plots({ currency, palette: new Palette([]) }, signal).add({ title, draw });
      root.append(plot.node);
      // Drawn at once, so that a chart which follows a slider does not blink.
      plot.near = true;
      plot.refresh();
    },
    [title, currency, draw],
  );
  return <Enclosure fill={fill} />;
}
