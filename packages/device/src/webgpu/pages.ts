/**
 * Arrays in GPU memory. An array is one page, or several if it exceeds a binding. A page starts in
 * a buffer of its own. When a kernel needs more buffers than it may bind, small ones are merged
 * for good, so that a repeated sequence of launches soon stops copying.
 */
import type { Span } from "../backend.ts";
import { DeviceError } from "../errors.ts";
import { formatBytes } from "../heap.ts";
import { type Queue, usage } from "./queue.ts";

/** A buffer, and the pages that live in it. Lengths and places are in words. */
export interface Block {
  readonly id: number;
  readonly buffer: GPUBuffer;
  readonly length: number;
  readonly pages: Set<Page>;
}

export interface Page {
  readonly length: number;
  block: Block;
  start: number;
}

export type Paged = readonly Page[];

/** The part of a span that lies on one page. */
export interface Piece {
  readonly page: Page;
  readonly offset: number;
  readonly length: number;
}

export interface PageLimits {
  /** The most words in one binding. */
  readonly pageLength: number;
  /** The most storage buffers in one kernel. */
  readonly bindings: number;
}

const lengthOf = (pages: Iterable<Page>): number =>
  [...pages].reduce((sum, page) => sum + page.length, 0);

export class PageTable {
  readonly limits: PageLimits;
  readonly #queue: Queue;
  /** Blocks that have lost pages since the last allocation. */
  readonly #thinned = new Set<Block>();
  #nextId = 0;

  constructor(queue: Queue, limits: PageLimits) {
    this.#queue = queue;
    this.limits = limits;
  }

  allocate(length: number): Paged {
    this.#compact();
    const { pageLength } = this.limits;
    // Even an empty array needs something to bind.
    const words = Math.max(1, length);
    return Array.from({ length: Math.ceil(words / pageLength) }, (_, at) => {
      const block = this.#createBlock(Math.min(pageLength, words - at * pageLength));
      const page = { length: block.length, block, start: 0 };
      block.pages.add(page);
      return page;
    });
  }

  release(memory: Paged): void {
    for (const page of memory) this.#vacate(page);
  }

  /** At least one piece, even of an empty span. */
  piecesOf({ memory, offset, length }: Span<Paged>): Piece[] {
    const { pageLength } = this.limits;
    if (length === 0) return [{ page: memory[0], offset: 0, length }];
    const pieces: Piece[] = [];
    for (let at = offset; at < offset + length; ) {
      const page = memory[Math.floor(at / pageLength)];
      const count = Math.min(offset + length - at, page.length - (at % pageLength));
      pieces.push({ page, offset: at % pageLength, length: count });
      at += count;
    }
    return pieces;
  }

  /** The blocks that hold the pages, after any moves that it takes to bind them all at once. */
  gather(pages: readonly Page[]): Block[] {
    const blocks = [...new Set(pages.map(({ block }) => block))];
    if (blocks.length <= this.limits.bindings) return blocks;
    const distinct = [...new Set(pages)];
    const plan =
      this.#planMerges(blocks.map((block) => [...block.pages])) ??
      this.#planMerges(distinct.map((page) => [page]));
    if (!plan) throw this.#tooLarge(distinct);
    for (const group of plan) {
      if (group.some(({ block }) => block !== group[0].block)) this.#move(group);
    }
    return this.gather(pages);
  }

  /** Joins just enough of the smallest groups or, if they exceed a page, packs all by first fit. */
  #planMerges(groups: Page[][]): Page[][] | undefined {
    const { pageLength, bindings } = this.limits;
    const bySize = groups.toSorted((a, b) => lengthOf(a) - lengthOf(b));
    const fewest = bySize.splice(0, groups.length - bindings + 1).flat();
    if (lengthOf(fewest) <= pageLength) return [fewest];
    const bins: Page[][] = [];
    for (const group of groups.toSorted((a, b) => lengthOf(b) - lengthOf(a))) {
      const bin = bins.find((pages) => lengthOf(pages) + lengthOf(group) <= pageLength);
      if (bin) bin.push(...group);
      else bins.push([...group]);
    }
    return bins.length <= bindings ? bins : undefined;
  }

  #move(pages: readonly Page[]): void {
    const block = this.#createBlock(lengthOf(pages));
    let start = 0;
    for (const page of pages) {
      this.#queue.copy(page.block.buffer, page.start, block.buffer, start, page.length);
      this.#vacate(page);
      Object.assign(page, { block, start });
      block.pages.add(page);
      start += page.length;
    }
  }

  #vacate(page: Page): void {
    const { block } = page;
    block.pages.delete(page);
    this.#thinned.add(block);
    if (block.pages.size > 0) return;
    this.#thinned.delete(block);
    this.#queue.retire(block.buffer);
  }

  /** Frees the merged blocks that are more than half empty. */
  #compact(): void {
    for (const block of this.#thinned) {
      if (2 * lengthOf(block.pages) < block.length) this.#move([...block.pages]);
    }
    this.#thinned.clear();
  }

  #createBlock(length: number): Block {
    const uses = usage.storage | usage.copySource | usage.copyTarget;
    const buffer = this.#queue.createBuffer(4 * length, uses);
    return { id: this.#nextId++, buffer, length, pages: new Set() };
  }

  #tooLarge(pages: readonly Page[]): DeviceError {
    const { pageLength, bindings } = this.limits;
    return new DeviceError(
      "memory",
      `a kernel's arrays take ${formatBytes(4 * lengthOf(pages))}, which does not fit the ` +
        `${bindings} buffers of ${formatBytes(4 * pageLength)} that this GPU gives one kernel; ` +
        "use a coarser grid, or the native back end",
    );
  }
}
