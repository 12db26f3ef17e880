/** Buses and assets as buttons, over a drawing of what joins them. */
import { useLayoutEffect, useRef, useState } from "react";
import { type Card, readNetwork } from "../scenario/network";
import { dotted, isWithin, type Path } from "../scenario/tree";
import { AssetIcon, memberPicture } from "../widgets/icon";
import { useEditor } from "./context";
import { problemText } from "./problems";

const cardHeight = 50;
const tierHeight = 28;
const spanHeight = 30;
const leastBarGap = 22;

function useWidth() {
  const frame = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);
  useLayoutEffect(() => {
    const measure = () => setWidth(frame.current?.clientWidth ?? 0);
    const observer = new ResizeObserver(measure);
    if (frame.current) observer.observe(frame.current);
    measure();
    return () => observer.disconnect();
  }, []);
  return { frame, width };
}

function arrow(x: number, y: number, direction: number): string {
  return `M${x} ${y}l${-8 * direction} -4v8z`;
}

export function Diagram({ chosen, onChoose }: { chosen: Path; onChoose: (path: Path) => void }) {
  const { tree, tables, schema, problems } = useEditor();
  const { frame, width: room } = useWidth();
  const { bars, left, right, spans } = readNetwork(schema, tree, tables);

  const cardWidth = room < 480 ? 124 : bars.length > 6 ? 176 : Math.min(230, Math.max(190, 0.3 * room));
  const width = Math.max(room, 2 * cardWidth + leastBarGap * (bars.length + 2));
  const gap = (width - 2 * cardWidth) / (bars.length + 1);
  const barX = (index: number) => cardWidth + gap * (index + 1);
  // Names that do not fit side by side take turns on up to three tiers.
  const nameWidth = 24 + 7.5 * Math.max(0, ...bars.map(({ name }) => Math.min(name.length, 16)));
  const tiers = bars.length > 1 ? Math.min(3, Math.ceil(nameWidth / gap)) : 1;
  const rows = Math.max(left.length, right.length);
  const pitch = rows > 4 ? 62 : 88;
  const spanY = (row: number) => tiers * tierHeight + 8 + row * spanHeight;
  const top = spanY(Math.max(0, ...spans.map(({ row }) => row + 1))) + 12;
  // The sides are half a row apart, so that no two wires share a line.
  const placed = [
    ...left.map((card, row) => ({ card, side: -1, y: top + row * pitch })),
    ...right.map((card, row) => ({ card, side: 1, y: top + (row + 0.5) * pitch })),
  ];
  const height = Math.max(top + 80, ...placed.map(({ y }) => y + cardHeight + 20));

  const partProps = (path: Path, isExact = false) => {
    const concerns = (field = "") => (isExact ? field === dotted(path) : isWithin(field, dotted(path)));
    const faults = problems.filter(({ field, tone }) => tone !== "warning" && concerns(field));
    return {
      "aria-pressed": dotted(path) === dotted(chosen),
      "data-faulty": faults.length > 0 || undefined,
      title: faults.map(problemText).join("\n") || path.at(-1),
      onClick: () => onChoose(path),
    };
  };
  const wires = (card: Card, side: number, y: number) =>
    card.wires.map(({ bar, flow }, index) => {
      const level = y + cardHeight / 2 + (card.wires.length > 1 ? 22 * (index / (card.wires.length - 1) - 0.5) : 0);
      const edge = side < 0 ? cardWidth : width - cardWidth;
      const heads = [
        flow !== "draws" && arrow(barX(bar) + 5 * side, level, -side),
        flow !== "feeds" && arrow(edge, level, side),
      ];
      return (
        <g key={index}>
          <line x1={edge} x2={barX(bar)} y1={level} y2={level} />
          <path d={heads.filter(Boolean).join("")} />
          <circle cx={barX(bar)} cy={level} r={4.5} />
        </g>
      );
    });

  return (
    <div className="scroller" ref={frame}>
      {bars.length + rows === 0 && (
        <p className="muted">There is nothing here yet. Add a demand and a grid to begin.</p>
      )}
      <div className="diagram" style={{ width, height }} role="group" aria-label="Diagram">
        <svg width={width} height={height} aria-hidden="true">
          {bars.map(({ carrier }, index) => (
            <line
              key={index}
              className="bar"
              data-carrier={carrier}
              x1={barX(index)}
              x2={barX(index)}
              y1={(index % tiers) * tierHeight + 12}
              y2={height - 4}
            />
          ))}
          {placed.map(({ card, side, y }) => (
            <g key={dotted(card.path)} className={dotted(card.path) === dotted(chosen) ? "wires chosen" : "wires"}>
              {wires(card, side, y)}
            </g>
          ))}
        </svg>
        {bars.map(({ name, path, carrier }, index) => (
          <button
            key={index}
            className="bus"
            aria-label={`Bus ${name}`}
            data-carrier={carrier}
            style={{
              left: barX(index),
              top: (index % tiers) * tierHeight + 3,
              maxWidth: bars.length > tiers ? Math.max(gap * tiers, 40) : 160,
            }}
            {...partProps(path, path.at(-2) !== "buses")}
          >
            {name}
          </button>
        ))}
        {spans.map(({ card, from, to, row }) => (
          <button
            key={card.name}
            className="span"
            style={{ left: barX(from), top: spanY(row), width: barX(to) - barX(from) }}
            {...partProps(card.path)}
          >
            <span>{card.name}</span>
          </button>
        ))}
        {placed.map(({ card, side, y }) => (
          <button
            key={dotted(card.path)}
            className="card"
            style={{ left: side < 0 ? 0 : width - cardWidth, top: y, width: cardWidth, height: cardHeight }}
            {...partProps(card.path)}
          >
            <AssetIcon picture={card.isMember ? memberPicture : card.type} />
            <span>
              <strong>{card.name}</strong>
              <small>{card.note}</small>
            </span>
          </button>
        ))}
      </div>
    </div>
  );
}
