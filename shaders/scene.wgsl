// Lit triangles and flat strokes, through an orthographic camera. A shade is a palette index.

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
