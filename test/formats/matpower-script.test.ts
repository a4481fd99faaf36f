import { describe, expect, it } from "vitest";
import { runScript } from "../../src/formats/matpower/script/run.ts";

function plain(value) {
  if (value.kind === "text") return value.text;
  if (value.kind === "cell") return value.rows.map((row) => row.map(plain));
  const { rows, columns, data } = value;
  return data.length === 1
    ? data[0]
    : Array.from({ length: rows }, (_, row) => [...data.subarray(row * columns, (row + 1) * columns)]);
}

const xAfter = (script) => plain(runScript(`m = [1 2 3; 4 5 6];\n${script}`, "case.m").variables.get("x"));

describe("as MATLAB would", () => {
  it.each([
    ["x = 50/3", 50 / 3],
    ["x = 2 + 3 * 4 ^ 2 / 8 - 1", 7],
    ["x = -2^2", -4],
    ["x = 2^-1", 0.5],
    ["x = 2^3^2", 64],
    ["x = 8 / 4 / 2 - 1 - 1", -1],
    ["x = [1 -2, 3 - 4, 5-6 +7]", [[1, -2, -1, -1, 7]]],
    ["x = [1 / 4 2 *3 (4) -Inf Inf]", [[0.25, 6, 4, -Infinity, Infinity]]],
    ["a = 2; x = [a (1) a' -a a -1]", [[2, 1, 2, -2, 2, -1]]],
    [
      "x = [1e3 1.5E-2 .5 5. +1d2 0.1234567890123456789]",
      [[1000, 0.015, 0.5, 5, 100, Number("0.1234567890123456789")]],
    ],
    ["x = [1./[2 4] 2.^[1 2]]", [[0.5, 0.25, 2, 4]]],
    [
      "x = [1, 2,\n\n 3 ... and more\n 4;;]",
      [
        [1, 2],
        [3, 4],
      ],
    ],
    ["x = [1... \n% a remark\n2]", [[1, 2]]],
    ["x = [1\u00a02] # Octave\n", [[1, 2]]],
    ["x = 1\n%{\nx = 2\n %{\n %}\nx = 3\n%}\n", 1],
    ["x = 1 %{\nx = 2\n%}", 2],
    ["%{ not a block\nx = 2\r%}", 2],
    ["x = m(2, end) + m(end) + m(2) + m(end - 1, 1)", 17],
    [
      "x = m(:, [3 1])",
      [
        [3, 1],
        [6, 4],
      ],
    ],
    ["x = m(:)'", [[1, 4, 2, 5, 3, 6]]],
    ["x = m(1, end:-2:1)", [[3, 1]]],
    ["x = m(m(:, 1) > 1, :)", [[4, 5, 6]]],
    ["x = m(m > 2)'", [[4, 5, 3, 6]]],
    [
      "x = m * m'",
      [
        [14, 32],
        [32, 77],
      ],
    ],
    [
      "x = m ./ [1; 2] + [10 20 30]",
      [
        [11, 22, 33],
        [12, 22.5, 33],
      ],
    ],
    [
      "x = [m, [7; 8]; zeros(1, 4)]",
      [
        [1, 2, 3, 7],
        [4, 5, 6, 8],
        [0, 0, 0, 0],
      ],
    ],
    [
      "x = m; m(1, 1) = 9",
      [
        [1, 2, 3],
        [4, 5, 6],
      ],
    ],
    ["s.t = m; u = s; u.t(:, :) = 0; x = s.t(2, 2)", 5],
    [
      "x = m; x(:, [1 2]) = x(:, [2 1])",
      [
        [2, 1, 3],
        [5, 4, 6],
      ],
    ],
    [
      "x = m; x(:, 2) = [8 9]; x(x == 6) = 0",
      [
        [1, 8, 3],
        [4, 9, 0],
      ],
    ],
    [
      "x = m; x(end + 1, 2) = 7",
      [
        [1, 2, 3],
        [4, 5, 6],
        [0, 7, 0],
      ],
    ],
    ["x(3) = 1", [[0, 0, 1]]],
    ["x = m; x(1, :) = []; x(2) = [];", [[4, 6]]],
    ["x = m; x(:, [1 3]) = [];", [[2], [5]]],
    [
      "x = m; x(find(m(:, 1) > 9), 2) = m(find(m(:, 1) > 9), 3);",
      [
        [1, 2, 3],
        [4, 5, 6],
      ],
    ],
    [
      "x = [sum(m) max(m(:)) min(m(1, :), 2) size(m, 2) round(-2.5) mod(-1, 3)]",
      [[5, 7, 9, 6, 1, 2, 2, 3, -3, 2]],
    ],
    ["x = sin(acos(0.85))", Math.sin(Math.acos(0.85))],
    ["x = [~0, 1 ~= 1, 2 >= 2 & 1 < 0, 0 || 3]", [[1, 0, 0, 1]]],
    ["[~, x] = size(m)", 3],
    ["[a, b, c, d, e, f, x] = idx_bus;", 3],
    ["[a b c d e f g h i j k l m n o p q x] = idx_brch", 12],
    ["[a b c d e f g h i j x] = idx_gen", 22],
    ["define_constants; c = idx_dcline; x = [PMAX RATE_A NCOST c.LOSS1]", [[9, 6, 4, 17]]],
    [
      `x = {'it''s % ;' "b"; '' 3}`,
      [
        ["it's % ;", "b"],
        ["", 3],
      ],
    ],
    ["x = ['a' 'b']", "ab"],
    ["x = ['ab'; 'cd']", [["ab"], ["cd"]]],
    ["x = [{'a'}; {'b'}]; x{1} = 'c'; x{end + 1} = 'd'", [["c"], ["b"], ["d"]]],
    ["if 0, x = 1; elseif m(1) == 1, x = 2; else, x = 3; end", 2],
    ["if []\n x = 1\nelse\n if 1\n x = 2\n else\n x = 3\n end\nend", 2],
    ["x = 1; if false\n for k = m(end)'\n s.end = eval('end'); @#\n end % end\n disp don't\n end", 1],
    ["x = 1; if x\n return\n end\n system('x')", 1],
  ])("%j", (script, expected) => {
    expect(xAfter(script)).toEqual(expected);
  });
});

describe("refuses by name and line", () => {
  it.each([
    ["x = loadcase('case9');", /line 2: "loadcase"/],
    ["\neval('x = 1');", /line 3: "eval"/],
    ["for k = 1:3\nend", /line 2: "for"/],
    ["while (1) x = 1; end", /line 2: "while"/],
    ["load data.mat", /"load"/],
    ["[a, b] = deal(1, 2)", /"deal"/],
    ["x = constructor", /"constructor"/],
    ["x = m(:, PD)", /"PD" is not a variable/],
    ["s.a = 1; x = s.b", /"s" has no field "b"/],
    ["x = 3i", /"i" is not expected/],
    ["x = [1 2\n3 4 5]", /line 3: this row of x has 3 values, but the rows above it have 2/],
    ["x = [1.2.3]", /not expected/],
    ["x = [1 −2]", /"−" is not expected/],
    ["x = m(3, 1)", /index 3 is past the end/],
    ["x = m(0)", /index 0/],
    ["m(:, 1) = [1 2 3]", /do not fit/],
    ["x = m + [1 2]", /2 × 3 and 1 × 2 do not agree/],
    ["x = 1 / m", /between matrices/],
    ["x = acos(85)", /acos\(85\) is not a real number/],
    ["x = 'open\n", /closing quote/],
    ["if 1\nx = 1", /line 2: this if has no end/],
    ["if 0\nx = 1", /line 2: this if has no end/],
    ["end\nx = 1", /belongs to no if/],
    ["%{\nx = 1", /never closed/],
    ["x = [1 2\n3", /ends inside x, which starts on line 2/],
    ["x = 1:1e12", /limit of 10,000,000 numbers in one matrix/],
    ["x = zeros(1e9, 0)", /limit of 10,000,000/],
    ["m(1e5, 1e5) = 1", /limit of 10,000,000/],
    ["x = ones(2000) * ones(2000)", /limit of 25,000,000/],
    ["m = [m m];".repeat(60), /limit of/],
    [`s = 'ab';${"s = [s s];".repeat(60)}`, /limit of/],
    [`s.a = 1;${"s.a = s; s.b = s;".repeat(60)}`, /limit of/],
    [`x = ${"(".repeat(9999)}`, /limit of 32 levels/],
    [`x = ${"-".repeat(9999)}1`, /limit of 32 levels/],
    ["if 1\n".repeat(9999), /limit of 32 levels/],
  ])("case %#", (script, words) => {
    expect(() => xAfter(script)).toThrow(words);
  });
});
