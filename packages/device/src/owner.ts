/** Something that holds device memory until it is disposed. */
export interface Resource {
  dispose(): void;
}

/** Collects the resources of one object, so that a single call frees them all. */
export class Owner implements Resource {
  readonly #resources: Resource[] = [];

  /** Takes charge of a resource and hands it back. */
  own<T extends Resource>(resource: T): T {
    this.#resources.push(resource);
    return resource;
  }

  dispose(): void {
    for (const resource of this.#resources.splice(0).reverse()) resource.dispose();
  }
}
