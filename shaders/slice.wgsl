// Colours a plane of values where it lies in device memory. Values are blended between open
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
