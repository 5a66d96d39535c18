// The picture that the page would show for some equations, as an image.

import type { Job, Painted, Paper, Report } from "wellspring";
import type { Engine } from "../engine/engine";
import type { Contents } from "../state/document";
import { paintPng, paintWhole } from "./offscreen";
import { anglesFor, automaticLook, stallsIn } from "./painting";
import { plantFor, wholeGenerations, withPlant } from "./plant";

const LONGEST = 20_000;

interface Surface extends Pick<Job, "width" | "height" | "density"> {
  paper: Paper;
}

/** Nothing if there is nothing to draw. `report` is asked only where the picture depends on it. */
export async function illustrate(
  engine: Engine,
  { spec: text, notation, view: settings }: Contents,
  { paper, ...frame }: Surface,
  report: () => Promise<Report>,
): Promise<{ image: Blob; painted: Painted } | undefined> {
  const {
    style = {},
    count = 0,
    played,
    solution: chosen = 0,
    ...view
  } = await engine.call("completeView", settings ?? {});
  const analysis = await engine.call("analyse", text, notation);
  const term = view.term?.trim() || analysis.streams[0];
  if (!term) return undefined;
  const subject = { text, notation, term };
  const angles = anglesFor(await engine.call("letters", subject), style.angles ?? []);
  const look =
    style.look === "auto" ? automaticLook(stallsIn(await report(), term), await engine.call("hasNumbers")) : style.look;
  const job: Job = { subject, count, played: played ?? undefined, style: { ...style, angles, look, paper }, ...frame };
  const plant = look === "turtle" ? plantFor(analysis, term) : undefined;
  if (plant) {
    job.style = withPlant(job.style, plant);
    job.count = wholeGenerations(plant, count);
  }
  const deadline = performance.now() + LONGEST;
  let painted = await paintWhole(engine, job, deadline);
  const solutions = painted.isStuck ? (await report()).solutions : [];
  if (solutions.length > 0) {
    job.subject = { ...subject, solution: solutions[chosen] ?? solutions[0] };
    painted = await paintWhole(engine, job, deadline);
  }
  return painted.computed > 0 || painted.legend ? { image: await paintPng(engine, job), painted } : undefined;
}
