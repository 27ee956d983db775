// The Cauchy sums by a stored matrix, for any colatitudes. Mirror images ±x share an entry, 1/(x² − xⱼ²), because
// u₊/(±x − xⱼ) + u₋/(±x + xⱼ) = (±x·(u₊ + u₋) + xⱼ·(u₊ − u₋)) / (x² − xⱼ²).
// Without them the entry is 1/(x − xⱼ), and the factors 1 and 0 stand in place of x and xⱼ.
import type { Address, Heap, Layout } from "@optisphere/legendre/engine";
import { WIDEST_VECTOR } from "../../backends/backend.js";
import { gap } from "../angles.js";
import type { Machine } from "../machine.js";
import { abscissasOf, type Columns, type Roles, rolesByOrder, squaredCosines } from "./columns.js";
import { type FitTerms, OrderFits } from "./order-fits.js";
import { orthonormalWorkSize } from "./orthonormal.js";
import {
  ENTRY_SECOND_TERM,
  ENTRY_SITE,
  ENTRY_SIZE,
  LIST_HEADER,
  SITE_COLUMNS,
  SITE_SIZE,
  SUMS_SIZE,
} from "./records.js";

/** Order m has a list of sources at `lists[2m]` and a list of targets at `lists[2m + 1]`. */
type Lists = Int32Array;

export interface CauchyMatrix {
  readonly kind: "matrix";
  readonly matrix: Address;
  /** For positive and for negative orders. They differ only with spin. */
  readonly lists: readonly [Lists, Lists];
}

/** The sites that can be sources, or those that can be targets. Both arrays go by a site's first column. */
interface Side {
  readonly addresses: Int32Array;
  readonly offsets: Int32Array;
}

export function cauchyWorkSize(columns: number): number {
  return SUMS_SIZE * (columns + WIDEST_VECTOR);
}

export function planCauchyMatrix(layout: Layout<Machine>, columns: Columns): CauchyMatrix {
  const { bandLimit, spin, colatitudes, counts, mirrorOf } = columns;
  const sites = sitesOf(Array.from(colatitudes.keys()), columns);
  const sources = sites.filter((column) => column < counts.length);
  const targets = sites.filter((column) => column >= counts.length || counts[column] < 2 * bandLimit - 1);
  const matrix = layout.table(targets.length * sources.length, (table) => {
    const x = mirrorOf ? squaredCosines(colatitudes) : abscissasOf(columns);
    let at = 0;
    for (const target of targets) {
      for (const source of sources) table[at++] = target === source ? 0 : 1 / gap(x, target, x, source);
    }
  });
  const sides = [planSide(layout, columns, sources, 1, 0), planSide(layout, columns, targets, sources.length, 1)];
  const work = layout.reserve(orthonormalWorkSize(colatitudes.length));

  const signs = (spin === 0 ? [columns] : [columns, { ...columns, spin: -spin }]).map((signed) => {
    const rolesOf = rolesByOrder(signed);
    const lists = new Int32Array(2 * bandLimit);
    for (let m = 0; m < bandLimit; m++) {
      const roles = rolesOf(m);
      lists[2 * m] = layout.reserve(LIST_HEADER + ENTRY_SIZE * sitesOf(roles.sources, columns).length);
      lists[2 * m + 1] = layout.reserve(LIST_HEADER + ENTRY_SIZE * sitesOf(roles.targets, columns).length);
    }
    return { signed, rolesOf, lists };
  });
  layout.table(0, (_, machine) => {
    const fits = signs.map(({ signed }) => new OrderFits(signed, machine, work));
    for (let m = 0; m < bandLimit; m++) {
      let terms: FitTerms | undefined;
      for (const [sign, { rolesOf, lists }] of signs.entries()) {
        const roles = rolesOf(m);
        terms = terms && mirrorOf ? mirroredTerms(terms, roles, mirrorOf) : fits[sign].next(roles);
        writeList(machine, lists[2 * m], sitesOf(roles.sources, columns), sides[0], terms, mirrorOf);
        writeList(machine, lists[2 * m + 1], sitesOf(roles.targets, columns), sides[1], terms, mirrorOf);
      }
    }
  });
  return { kind: "matrix", matrix, lists: [signs[0].lists, signs[signs.length - 1].lists] };
}

/** Order −m is the mirror image of order m. Reflection changes the sign of x − xⱼ, which the targets make good. */
function mirroredTerms([first, second]: FitTerms, { targets }: Roles, mirrorOf: Int32Array): FitTerms {
  const mirrored = (term: Float64Array): Float64Array => {
    const image = term.map((_, column) => term[mirrorOf[column]]);
    for (const target of targets) image[target] = -image[target];
    return image;
  };
  return [mirrored(first), mirrored(second)];
}

/** The first column of each site that has one of these. With spin, a pole takes part without the other. */
function sitesOf(list: readonly number[], { mirrorOf, colatitudes }: Columns): readonly number[] {
  if (!mirrorOf) return list;
  const sites: number[] = [];
  for (const column of list) {
    const mirror = mirrorOf[column];
    if (column <= mirror) sites.push(column);
    else if (colatitudes[column].sin === 0 && !list.includes(mirror)) sites.push(mirror);
  }
  return sites;
}

function planSide(layout: Layout<Machine>, columns: Columns, sites: number[], stride: number, factor: number): Side {
  const { colatitudes, mirrorOf } = columns;
  const first = layout.table(SITE_SIZE * sites.length, (_, { doubles, ints }) => {
    for (const column of sites) {
      const site = addresses[column];
      doubles[site] = mirrorOf ? colatitudes[column].cos : factor;
      ints.set([column, mirrorOf?.[column] ?? column], 2 * (site + SITE_COLUMNS));
    }
  });
  const addresses = new Int32Array(colatitudes.length);
  const offsets = new Int32Array(colatitudes.length);
  for (const [index, column] of sites.entries()) {
    addresses[column] = first + SITE_SIZE * index;
    offsets[column] = stride * index;
  }
  return { addresses, offsets };
}

function writeList(
  { doubles, ints }: Heap,
  list: Address,
  sites: readonly number[],
  { addresses, offsets }: Side,
  [first, second]: FitTerms,
  mirrorOf?: Int32Array,
): void {
  ints[2 * list] = sites.length;
  let entry = list + LIST_HEADER;
  for (const column of sites) {
    const mirror = mirrorOf ? mirrorOf[column] : column;
    doubles[entry] = first[column];
    doubles[entry + 1] = mirror === column ? 0 : first[mirror];
    doubles[entry + ENTRY_SECOND_TERM] = second[column];
    doubles[entry + ENTRY_SECOND_TERM + 1] = mirror === column ? 0 : second[mirror];
    ints[2 * (entry + ENTRY_SITE)] = addresses[column];
    ints[2 * (entry + ENTRY_SITE) + 1] = offsets[column];
    entry += ENTRY_SIZE;
  }
}
