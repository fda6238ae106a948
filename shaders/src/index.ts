// Made from the .wgsl files by `pnpm vitest run shaders --update`. Edit those.

export const reduceSource: string = `// Folds a sequence into one state for each workgroup. Run it again on those to get a single one.
//
// It needs the struct State, and:
//   count() -> i32                         the length of the sequence
//   element(index: i32) -> State           called once for each index
//   identity() -> State
//   combine(a: State, b: State) -> State   associative and commutative
//   deliver(group: i32, total: State)

const THREADS = 128u;

var<workgroup> states: array<State, THREADS>;

@compute @workgroup_size(THREADS)
fn main(
  @builtin(local_invocation_index) thread: u32,
  @builtin(workgroup_id) group: vec3u,
  @builtin(num_workgroups) groups: vec3u,
) {
  // Neighbouring threads take neighbouring elements, so that their loads merge.
  var state = identity();
  for (var index = group.x * THREADS + thread; index < u32(count()); index += groups.x * THREADS) {
    state = combine(state, element(i32(index)));
  }
  states[thread] = state;

  for (var distance = THREADS / 2; distance > 0; distance /= 2) {
    workgroupBarrier();
    if (thread < distance) {
      state = combine(state, states[thread + distance]);
      states[thread] = state;
    }
  }
  if (thread == 0) {
    deliver(i32(group.x), state);
  }
}
`;

export const scanSource: string = `// Scans one block of a sequence in each workgroup. A whole scan runs it three times: for the
// blocks' totals, over those totals, and for the blocks again with what comes before each.
//
// It needs the struct State, and:
//   count() -> i32                         the length of the sequence
//   span() -> i32                          the length of a block
//   element(index: i32) -> State           called once for each index, before emit
//   identity() -> State
//   combine(a: State, b: State) -> State   associative; a comes before b
//   carry(block: i32) -> State             what the block starts from
//   emit(index: i32, before: State, after: State)
//   deliver(block: i32, total: State)

const THREADS = 64u;
// Each thread walks along this many elements of a tile by itself.
const RUN = 8u;

var<workgroup> totals: array<State, THREADS>;

@compute @workgroup_size(THREADS)
fn main(@builtin(local_invocation_index) thread: u32, @builtin(workgroup_id) block: vec3u) {
  let begin = block.x * u32(span());
  let end = min(begin + u32(span()), u32(count()));
  var before_tile = carry(i32(block.x));

  for (var tile = begin; tile < end; tile += THREADS * RUN) {
    let first = tile + thread * RUN;
    var run: array<State, RUN>;
    var total = identity();
    for (var at = 0u; at < RUN && first + at < end; at++) {
      run[at] = element(i32(first + at));
      total = combine(total, run[at]);
    }
    totals[thread] = total;

    // The scan of Hillis and Steele (1986) over the threads' totals.
    for (var distance = 1u; distance < THREADS; distance *= 2) {
      workgroupBarrier();
      if (thread >= distance) {
        total = combine(totals[thread - distance], total);
      }
      workgroupBarrier();
      totals[thread] = total;
    }
    workgroupBarrier();

    var before = before_tile;
    if (thread > 0) {
      before = combine(before, totals[thread - 1]);
    }
    before_tile = combine(before_tile, totals[THREADS - 1]);
    workgroupBarrier();

    for (var at = 0u; at < RUN && first + at < end; at++) {
      let after = combine(before, run[at]);
      emit(i32(first + at), before, after);
      before = after;
    }
  }
  if (thread == 0) {
    deliver(i32(block.x), before_tile);
  }
}
`;

/** @internal */
export const sceneSource: string = `// Lit triangles and flat strokes, through an orthographic camera. A shade is a palette index.

struct Scene {
  view: mat4x4f,
  projection: mat4x4f,
  // Towards the light, as the camera sees it, and how much of it every face gets anyway.
  light: vec3f,
  ambient: f32,
  // Half-way between the light and the viewer, and the strength of the highlight there.
  mirror: vec3f,
  gloss: f32,
  // Of the picture, in pixels.
  size: vec2f,
  // Pixels per unit of a stroke's width.
  density: f32,
  // How far strokes stand in front of the faces that they lie in.
  lift: f32,
}

@group(0) @binding(0) var<uniform> scene: Scene;
@group(0) @binding(1) var<storage> palette: array<u32>;

struct Corner {
  @builtin(position) position: vec4f,
  @location(0) normal: vec3f,
  @location(1) shade: f32,
}

fn project(point: vec3f) -> vec4f {
  return scene.projection * scene.view * vec4f(point, 1);
}

fn colour_of(shade: f32) -> vec3f {
  return unpack4x8unorm(palette[i32(shade + 0.5)]).rgb;
}

@vertex
fn face_corner(@location(0) point: vec4f, @location(1) normal: vec4f) -> Corner {
  return Corner(project(point.xyz), (scene.view * vec4f(normal.xyz, 0)).xyz, point.w);
}

@fragment
fn face_colour(corner: Corner) -> @location(0) vec4f {
  let normal = normalize(corner.normal) * select(1.0, -1.0, corner.normal.z < 0);
  let facing = max(0, dot(normal, scene.light)) / scene.light.z;
  let brightness = mix(scene.ambient, 1, facing);
  let highlight = scene.gloss * pow(max(1e-3, dot(normal, scene.mirror)), 32);
  return vec4f(min(vec3f(1), brightness * colour_of(corner.shade) + highlight), 1);
}

// A stroke is a strip of four corners, with square ends. Its start carries its shade, and its end
// its width.
@vertex
fn stroke_corner(
  @builtin(vertex_index) index: u32,
  @location(0) start: vec4f,
  @location(1) end: vec4f,
) -> Corner {
  let a = project(start.xyz);
  let b = project(end.xyz);
  let span = (b.xy - a.xy) * scene.size;
  let along = select(vec2f(1, 0), normalize(span), dot(span, span) > 1e-6);
  let side = vec2f(vec2u(index >> 1, index & 1)) * 2 - 1;
  let offset = (side.x * along + side.y * vec2f(-along.y, along.x)) * end.w * scene.density;
  let shift = vec4f(offset / scene.size, -scene.lift * end.w, 0);
  return Corner(select(a, b, index > 1) + shift, vec3f(0), start.w);
}

@fragment
fn stroke_colour(corner: Corner) -> @location(0) vec4f {
  return vec4f(colour_of(corner.shade), 1);
}
`;

/** @internal */
export const sliceSource: string = `// Colours a plane of values where it lies in device memory. Values are blended between open
// pixels only, so that bodies keep sharp sides and leave no rim.

struct Slice {
  shape: vec2i,
  first_value: i32,
  first_source: i32,
  low: f32,
  // Palette entries per unit of value.
  gain: f32,
  last_level: f32,
  solid_shade: i32,
}

const SOLID = -1;

@group(0) @binding(0) var<uniform> slice: Slice;
@group(0) @binding(1) var<storage> palette: array<u32>;
@group(0) @binding(2) var<storage> values: array<f32>;
// Negative where a pixel has no value.
@group(0) @binding(3) var<storage> sources: array<i32>;

struct Corner {
  @builtin(position) position: vec4f,
  // In pixels of the plane, from its lower left corner.
  @location(0) place: vec2f,
}

// One triangle covers the picture.
@vertex
fn corner(@builtin(vertex_index) index: u32) -> Corner {
  let share = vec2f(vec2u(index & 1, index >> 1)) * 2;
  return Corner(vec4f(2 * share - 1, 0, 1), share * vec2f(slice.shape));
}

fn index_of(pixel: vec2i) -> i32 {
  let inside = clamp(pixel, vec2i(0), slice.shape - 1);
  return inside.y * slice.shape.x + inside.x;
}

@fragment
fn colour(corner: Corner) -> @location(0) vec4f {
  let source = sources[slice.first_source + index_of(vec2i(corner.place))];
  if (source < 0) {
    return select(vec4f(0), unpack4x8unorm(palette[slice.solid_shade]), source == SOLID);
  }
  let below = floor(corner.place - 0.5);
  var sum = vec2f(0);
  for (var k = 0; k < 4; k++) {
    let pixel = below + vec2f(vec2i(k & 1, k >> 1));
    let nearness = 1 - abs(corner.place - 0.5 - pixel);
    let index = index_of(vec2i(pixel));
    if (sources[slice.first_source + index] >= 0) {
      sum += nearness.x * nearness.y * vec2f(values[slice.first_value + index], 1);
    }
  }
  let level = clamp((sum.x / sum.y - slice.low) * slice.gain, 0, slice.last_level);
  return unpack4x8unorm(palette[i32(level + 0.5)]);
}
`;

export const sortSource: string = `// Sorts each run of 256 keys in one workgroup, keeping equal keys in order. Merging the runs
// completes a sort.
//
// It needs the struct State, which holds a key, and:
//   count() -> i32                         the number of keys
//   key(index: i32) -> State
//   precedes(a: State, b: State) -> i32    not zero if a must come before b
//   deliver(index: i32, place: i32)        where the element at an index belongs

const RUN = 256u;

var<workgroup> keys: array<State, RUN>;

@compute @workgroup_size(RUN)
fn main(
  @builtin(local_invocation_index) thread: u32,
  @builtin(workgroup_id) group: vec3u,
  @builtin(num_workgroups) groups: vec3u,
) {
  let begin = (group.y * groups.x + group.x) * RUN;
  if (begin >= u32(count())) {
    return;
  }
  let size = min(RUN, u32(count()) - begin);
  let own = key(i32(begin + min(thread, size - 1)));

  // A thread keeps its key. In a merge, the key's place is its place in its own half, plus the
  // number of keys in the other half that go before it, which a bisection finds.
  var place = thread;
  for (var width = 1u; width < size; width *= 2) {
    keys[place] = own;
    workgroupBarrier();
    if (thread < size) {
      let is_right = (place & width) != 0;
      let other = min((place ^ width) & ~(width - 1), size);
      var low = other;
      var high = min(other + width, size);
      while (low < high) {
        let probe = (low + high) / 2;
        if (select(precedes(keys[probe], own) != 0, precedes(own, keys[probe]) == 0, is_right)) {
          low = probe + 1;
        } else {
          high = probe;
        }
      }
      place = (place & ~width) + (low - other);
    }
    workgroupBarrier();
  }
  if (thread < size) {
    deliver(i32(begin + thread), i32(begin + place));
  }
}
`;
