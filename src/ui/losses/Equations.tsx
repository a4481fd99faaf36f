import { groups } from "d3";
import { Fragment, type ReactElement, type ReactNode } from "react";
import type { CurveTerm, Formulation, Term } from "../../dispatch/model/formulation.ts";
import { formatDigits } from "../../study/number-format.ts";
import { COLUMN_MEANINGS, parseName, rowGroupOf } from "./glossary.ts";
import { nameSegmentLosses, type NamedLosses } from "./named-losses.ts";

type Column = Formulation["columns"][number];

/** A coefficient times a factor, or the coefficient alone. */
interface Summand {
  coefficient: number;
  factor?: ReactNode;
}

const numeral = (value: number): string => formatDigits(value, 6);

/** Plain elements and no TeX, so that an id is text whatever it holds. */
function Variable({ column }: { column: Column }): ReactElement {
  const { kind, number, id } = parseName(column.name);
  return (
    <var>
      {kind + number}
      <sub>
        <bdi>{id}</bdi>
      </sub>
    </var>
  );
}

function Sum({ of }: { of: Summand[] }): ReactNode {
  const summands = of.filter(({ coefficient }) => coefficient !== 0);
  if (summands.length === 0) return "0";
  return summands.map(({ coefficient, factor }, index) => {
    const sign = index === 0 ? (coefficient < 0 ? "−" : "") : coefficient < 0 ? "− " : "+ ";
    const size = Math.abs(coefficient) === 1 && factor ? "" : numeral(Math.abs(coefficient));
    return (
      <Fragment key={index}>
        {index > 0 && " "}
        <span className="equation-term">
          {sign + size + (size && factor ? " " : "")}
          {factor}
        </span>
      </Fragment>
    );
  });
}

function linear(terms: Term[], columns: Column[]): Summand[] {
  return terms.map(({ column, coefficient }) => ({
    coefficient,
    factor: <Variable column={columns[column]} />,
  }));
}

function curved({ shape, coefficient, terms, offset }: CurveTerm, columns: Column[]): Summand {
  const angle = <Sum of={[...linear(terms, columns), { coefficient: offset }]} />;
  return { coefficient, factor: shape === "cosine" ? <>(1 − cos({angle}))</> : <>({angle})²</> };
}

function objectiveOf({ columns, constant }: Formulation): Summand[] {
  const costs = columns.flatMap((column) => {
    const factor = <Variable column={column} />;
    return [
      { coefficient: column.cost, factor },
      { coefficient: column.quadraticCost, factor: <>{factor}²</> },
    ];
  });
  return [...costs, { coefficient: constant }];
}

function Bounded({
  lower,
  upper,
  children,
}: {
  lower: number;
  upper: number;
  children: ReactNode;
}): ReactElement {
  const [before, after] =
    lower === upper
      ? ["", ` = ${numeral(lower)}`]
      : upper === Infinity
        ? ["", lower === -Infinity ? " is free" : ` ≥ ${numeral(lower)}`]
        : [lower === -Infinity ? "" : `${numeral(lower)} ≤ `, ` ≤ ${numeral(upper)}`];
  return (
    <>
      {before}
      {children}
      {after.replaceAll(" ", "\u00a0")}
    </>
  );
}

function Group({
  title,
  note,
  children,
}: {
  title: string;
  note: string;
  children: ReactNode;
}): ReactElement {
  return (
    <section>
      <h3>
        {title} <span className="muted">{note}</span>
      </h3>
      {children}
    </section>
  );
}

function Limits({ columns }: { columns: Column[] }): ReactNode {
  return groups(columns, ({ name }) => parseName(name).kind).map(([kind, members]) => (
    <div key={kind}>
      <p className="muted">{COLUMN_MEANINGS.get(kind) ?? kind}</p>
      <ul className="equation-limits">
        {members.map((column, index) => (
          <li key={index} className="equation">
            {column.binary ? (
              <>
                <Variable column={column} /> is 0 or 1
              </>
            ) : (
              <Bounded lower={column.lower} upper={column.upper}>
                <Variable column={column} />
              </Bounded>
            )}
          </li>
        ))}
      </ul>
    </div>
  ));
}

function Definitions({ formulation: { columns }, definitions }: NamedLosses): ReactElement {
  return (
    <Group title="Loss on each circuit" note="Short for the sum of its segments, each times its slope.">
      {definitions.map(({ column, terms }) => (
        <p key={column} className="equation">
          <Variable column={columns[column]} /> = <Sum of={linear(terms, columns)} />
        </p>
      ))}
    </Group>
  );
}

interface EquationsProps {
  level: Formulation;
  /** The variables whose limits are listed. */
  variables: Column[];
  /** What the objective is, and its unit. */
  costNote: string;
}

/** A problem as it would be written on a board, with the study's numbers in it. */
export function Equations({ level, variables, costNote }: EquationsProps): ReactElement {
  const named = nameSegmentLosses(level);
  const { rows, columns } = named.formulation;
  const [balances, ...others] = groups(rows, ({ name }) => rowGroupOf(parseName(name).kind).title).map(
    ([title, members]) => (
      <Group key={title} {...rowGroupOf(parseName(members[0].name).kind)}>
        <dl className="equation-rows">
          {members.map(({ name, terms, curves, lower, upper }, index) => (
            <Fragment key={index}>
              <dt className="muted">{parseName(name).id}</dt>
              <dd className="equation">
                <Bounded lower={lower} upper={upper}>
                  <Sum of={[...linear(terms, columns), ...curves.map((curve) => curved(curve, columns))]} />
                </Bounded>
              </dd>
            </Fragment>
          ))}
        </dl>
      </Group>
    ),
  );
  return (
    <div className="equations">
      <Group title="Minimise" note={costNote}>
        <p className="equation">
          <Sum of={objectiveOf(level)} />
        </p>
      </Group>
      {balances}
      {named.definitions.length > 0 && <Definitions {...named} />}
      {others}
      <Group
        title="Variables and their limits"
        note="Numbers are shown to six digits; a saved file has them all."
      >
        <Limits columns={variables} />
      </Group>
    </div>
  );
}
