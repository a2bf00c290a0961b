package dev.discern.tracking.simulate;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Text;
import dev.discern.tracking.TrackPoint;
import java.io.Serializable;
import java.util.List;

/**
 * Simulated frames with their truth. Time is the frame's index from 0.
 *
 * @param frames the images, in order
 * @param shifts a row (x, y) for each frame: how far jitter has moved the whole scene from where the first shows it
 * @param truth where each visible target is at each time, in the first frame's coordinates. Add the frame's shift for
 *     the pixel that shows it.
 */
public record FrameScene(List<Matrix> frames, Matrix shifts, List<TrackPoint> truth) implements Serializable {
    /** Copies both lists, and requires a shift for each frame. */
    public FrameScene {
        frames = List.copyOf(Checks.present("frames", frames));
        Checks.shape("shifts", shifts, frames.size(), 2);
        truth = List.copyOf(Checks.present("truth", truth));
    }

    @Override
    public String toString() {
        long targets = truth.stream().mapToLong(TrackPoint::id).distinct().count();
        return Text.describe("FrameScene", "frames", frames.size(), "targets", targets);
    }
}
