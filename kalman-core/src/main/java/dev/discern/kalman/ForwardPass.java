package dev.discern.kalman;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;
import java.util.List;

/**
 * A filter's record of a recording, which is all that smoothing needs, whatever filter made it.
 *
 * @param filtered the state at each time, after that time's measurement if there was one
 * @param predictions one fewer: entry k carries {@code filtered[k]} to time k + 1
 */
public record ForwardPass(List<GaussianState> filtered, List<Prediction> predictions) implements Serializable {
    /** Checks that the lists belong together, and copies them. */
    public ForwardPass {
        filtered = List.copyOf(Checks.present("filtered", filtered));
        predictions = List.copyOf(Checks.present("predictions", predictions));
        Checks.length("filtered", filtered.size(), predictions.size() + 1);
        int n = filtered.get(0).dimension();
        for (int k = 0; k < predictions.size(); k++) {
            Checks.length("a filtered state", filtered.get(k + 1).dimension(), n);
            Checks.length("a predicted state", predictions.get(k).state().dimension(), n);
        }
    }

    /**
     * Returns the state at each time given all measurements (Rauch, Tung and Striebel, "Maximum likelihood estimates of
     * linear dynamic systems", 1965). Predicted covariances may be singular. It works on covariances, also after a
     * factorised filter, and angles wrap.
     */
    public List<GaussianState> smooth() {
        GaussianState[] smoothed = filtered.toArray(GaussianState[]::new);
        for (int k = smoothed.length - 2; k >= 0; k--) {
            smoothed[k] = Smoother.step(filtered.get(k), predictions.get(k), smoothed[k + 1]);
        }
        return List.of(smoothed);
    }

    @Override
    public String toString() {
        return Text.describe("ForwardPass", "steps", filtered.size(), "last", filtered.get(filtered.size() - 1));
    }
}
