package dev.discern.novelty;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Text;
import java.util.Arrays;

/** The format that {@link NoveltyModel#state} describes. Users store it: a change needs a new format number. */
final class StoredState {
    private static final int FORMAT = 1;
    private static final int HISTORY_AT = 3;
    private static final int FIRST_IMAGE = 3;

    /** Loose enough for a state that was stored in single precision. */
    private static final double ORTHONORMALITY = 1e-6;

    private StoredState() {}

    static double[][] write(History history, Subspace subspace, double[] eigenvalues, double[] mean, int width) {
        double[][] state = new double[FIRST_IMAGE + eigenvalues.length][];
        state[0] = Arrays.copyOf(new double[] {FORMAT, subspace.length(), width}, HISTORY_AT + History.SIZE);
        System.arraycopy(history.toArray(), 0, state[0], HISTORY_AT, History.SIZE);
        state[1] = mean.clone();
        state[2] = eigenvalues.clone();
        System.arraycopy(subspace.export(), 0, state, FIRST_IMAGE, eigenvalues.length);
        return state;
    }

    static NoveltyModel read(NoveltySettings settings, double[][] state) {
        Checks.atLeast("the length of state", Checks.present("state", state).length, FIRST_IMAGE);
        double[] header = Checks.present("state[0]", state[0]);
        if (header.length > 0 && header[0] != FORMAT) {
            throw Checks.bad("state[0][0] (format)", Text.number(header[0]), FORMAT + " for this release");
        }
        Checks.length("state[0]", header.length, HISTORY_AT + History.SIZE);
        History history = History.of(header, HISTORY_AT);
        int length = (int) History.count(header, 1, "values in a frame", Integer.MAX_VALUE);
        int width = (int) History.count(header, 2, "width", length);
        if ((length == 0) != (history.frames == 0)) {
            throw Checks.bad("state[0][1] (values in a frame)", length, "0 exactly when no frame was seen");
        }
        if (width > 0 && length % width != 0) {
            throw Checks.bad("state[0][2] (width)", width, "0 or a divisor of " + length);
        }
        double[] mean = Checks.present("state[1]", state[1]).clone();
        if (history.learned > 0 && settings.runningMean != (mean.length > 0)) {
            throw new IllegalArgumentException("the state has " + (mean.length > 0 ? "a" : "no")
                    + " mean: restore it withRunningMean(" + (mean.length > 0) + ")");
        }
        Checks.length("state[1]", mean.length, settings.runningMean && history.learned > 0 ? length : 0);
        NoveltyModel.checkScale("state[1]", mean, true);
        double[] eigenvalues = eigenvalues(state, Math.min(length, history.learned), settings.maxRank);
        return new NoveltyModel(settings, history, subspace(state, length), eigenvalues, mean, width);
    }

    private static double[] eigenvalues(double[][] state, long possible, int cap) {
        double[] values =
                Checks.vector("state[2]", state[2], state.length - FIRST_IMAGE).clone();
        if (values.length > Math.min(possible, cap)) {
            throw Checks.bad(
                    "the state's rank",
                    values.length,
                    possible < cap
                            ? "at most the frames learned and their length, " + possible
                            : "at most the filter's cap, " + cap);
        }
        for (int k = 0; k < values.length; k++) {
            if (values[k] <= 0 || (k > 0 && values[k] > values[k - 1])) {
                throw Checks.bad("state[2][" + k + "]", values[k], "above 0, and at most the eigenvalue before it");
            }
        }
        return values;
    }

    private static Subspace subspace(double[][] state, int length) {
        double[][] images = new double[state.length - FIRST_IMAGE][];
        Arrays.setAll(images, k -> Checks.vector(row(k), state[FIRST_IMAGE + k], length)
                .clone());
        var subspace = new Subspace(length, images);
        for (int i = 0; i < images.length; i++) {
            for (int j = 0; j <= i; j++) {
                int expected = i == j ? 1 : 0;
                if (!(Math.abs(subspace.product(i, j) - expected) <= ORTHONORMALITY)) {
                    throw Checks.bad(
                            "the inner product of " + row(j) + " and " + row(i),
                            subspace.product(i, j),
                            expected + " for orthonormal eigenimages");
                }
            }
        }
        return subspace;
    }

    private static String row(int image) {
        return "state[" + (FIRST_IMAGE + image) + "]";
    }
}
