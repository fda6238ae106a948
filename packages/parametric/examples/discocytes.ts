// Deflates an oblate vesicle until its two faces meet.
import { AxisymmetricBranch } from "@tenel/parametric/axisymmetric";

const oblates = new AxisymmetricBranch("oblate");
for (const reducedVolume of [0.9, 0.8, 0.7, 0.6, 0.5]) {
  const shape = oblates.at(reducedVolume);
  const outcome =
    "reason" in shape
      ? shape.reason
      : `energy ${shape.energy.toFixed(5)}, ${shape.poleDistance.toFixed(3)} between the poles`;
  console.log(`v = ${reducedVolume}: ${outcome}`);
}
