import fc from "fast-check";
import { between, sometimes, tens } from "./random-study.ts";

const each = (rows, fields) =>
  fc.tuple(...rows.map((row) => fc.record(fields).map((drawn) => ({ row, ...drawn }))));

/** Makes a random study secure, with emergency and varying ratings, bus couplers, twins, interfaces and link costs. */
export function secured(studies) {
  return studies.chain((study) => {
    const levels = study.periods.flatMap((period) => period.levels).length;
    const ids = [...study.circuits, ...study.links].map(({ id }) => id);
    const members = fc
      .subarray(ids, { minLength: Math.min(1, ids.length), maxLength: Math.min(4, ids.length) })
      .chain((own) => each(own, { factor: fc.constantFrom(undefined, -1, 0.5) }))
      .map((rows) => rows.map(({ row, factor }) => ({ id: row, factor })));
    const limited = fc.record({
      members,
      forward: fc.option(tens(0, 100), { nil: undefined }),
      backward: fc.option(tens(10, 100), { nil: undefined }),
      overloadCost: sometimes(between(1, 300), 2),
    });
    return fc
      .record({
        circuits: each(study.circuits, {
          headroom: sometimes(between(1, 1.4), 2),
          contingency: sometimes(fc.constant(false), 8),
          monitored: sometimes(fc.constant(false), 8),
          coupler: sometimes(fc.constant(true), 12),
          varies: sometimes(fc.constant(true), 3),
          twin: sometimes(fc.constant(true), 8),
        }),
        links: each(study.links, { cost: sometimes(between(0, 20), 2) }),
        interfaces: fc.array(limited, { maxLength: ids.length > 0 ? 2 : 0 }),
        security: sometimes(between(5, 500), 2),
      })
      .map(({ circuits, links, interfaces, security }) => ({
        ...study,
        version: 2,
        contingencies: "all",
        penalties: { security },
        circuits: circuits.flatMap(({ row, headroom, coupler, twin, varies, ...flags }) => {
          // Tight enough for most networks to have a pair that binds.
          const tight = (limit) => limit && limit / 5;
          const capacity = tight(row.capacity);
          const circuit = {
            ...row,
            ...flags,
            capacity:
              varies && capacity && !row.safeForward && levels > 1
                ? Array.from({ length: levels }, (_, level) => capacity / (1 + (level % 2)))
                : capacity,
            safeForward: tight(row.safeForward),
            safeBackward: tight(row.safeBackward),
            emergencyCapacity: headroom && capacity && headroom * capacity,
            shiftDegrees: tight(row.shiftDegrees),
            ...(coupler && { x: 0, shiftDegrees: 0 }),
          };
          return twin ? [circuit, { ...circuit, id: `${row.id}b` }] : [circuit];
        }),
        links: links.map(({ row, cost }) => ({ ...row, cost })),
        interfaces: interfaces.map((row, index) => ({ id: `I${index}`, ...row })),
      }))
      .map((drawn) => JSON.parse(JSON.stringify(drawn)));
  });
}
