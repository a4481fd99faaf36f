import type { Drawn, Network } from "./network.ts";

function plain(text: string): string {
  return text
    .normalize("NFD")
    .replace(/\p{Mark}/gu, "")
    .toLowerCase();
}

/** Elements by name or id, whatever the case and accents: whole matches first, then beginnings, then the rest. */
export function searchIn(network: Network): (query: string, most: number) => Drawn[] {
  const entries = [...network.byKey.values()].map((element) => ({
    element,
    texts: [plain(element.label), plain(element.ref.id)],
  }));
  return (query, most) => {
    const wanted = plain(query.trim());
    if (wanted === "") return [];
    const rankOf = (text: string): number => (text === wanted ? 0 : text.startsWith(wanted) ? 1 : 2);
    return entries
      .filter(({ texts }) => texts.some((text) => text.includes(wanted)))
      .map(({ element, texts }) => ({ element, rank: Math.min(...texts.map(rankOf)) }))
      .sort((a, b) => a.rank - b.rank)
      .slice(0, most)
      .map(({ element }) => element);
  };
}
