package dev.discern.novelty;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.MatrixAccess;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * One {@link NoveltyModel} for each class. A frame belongs to the class that leaves the least of it unexplained, which
 * without a running mean is the class of least novelty (Vermeulen and Casasent 1989, Table 2). All frames have one
 * size. A failed call changes nothing, and threads may share a classifier only while it does not change.
 *
 * @param <L> the labels, which are compared by {@code equals}, and must be serializable for this to be
 */
public final class NoveltyClassifier<L> implements Serializable {
    private static final long serialVersionUID = 1L;

    private final NoveltyFilter filter;
    private final LinkedHashMap<L, NoveltyModel> models = new LinkedHashMap<>();

    NoveltyClassifier(NoveltyFilter filter) {
        this.filter = filter;
    }

    /** Updates the model of one class. A new label starts a class. */
    public NoveltyStep update(L label, double[] frame) {
        checkLength("frame", Checks.present("frame", frame).length);
        return update(label, model -> model.update(frame));
    }

    /** Updates the model of one class with an image. */
    public NoveltyStep update(L label, Matrix frame) {
        checkLength("frame", MatrixAccess.data(Checks.present("frame", frame)).length);
        models.values().forEach(model -> model.pixels(frame));
        return update(label, model -> model.update(frame));
    }

    /** Makes a model, such as a restored one, that of a class. It is not copied, and must have seen a frame. */
    public void put(L label, NoveltyModel model) {
        Checks.atLeast(
                "the number of frames of model", Checks.present("model", model).frames(), 1);
        checkLength("the model's frames", model.length());
        models.put(Checks.present("label", label), model);
    }

    /**
     * Scores a frame with every class's model, without learning.
     *
     * @throws IllegalStateException if there is no class yet
     */
    public Result<L> classify(double[] frame) {
        return classify(model -> model.score(frame));
    }

    /** Classifies an image, as {@link #classify(double[])} does. */
    public Result<L> classify(Matrix frame) {
        return classify(model -> model.score(frame));
    }

    /** Returns the labels, in the order in which they first came. */
    public List<L> labels() {
        return List.copyOf(models.keySet());
    }

    /** Returns the model of a class itself, not a copy. */
    public NoveltyModel model(L label) {
        return find(models, label);
    }

    private NoveltyStep update(L label, Function<NoveltyModel, NoveltyStep> update) {
        NoveltyModel model = models.getOrDefault(Checks.present("label", label), filter.start());
        NoveltyStep step = update.apply(model);
        models.put(label, model);
        return step;
    }

    private Result<L> classify(Function<NoveltyModel, NoveltyScore> score) {
        if (models.isEmpty()) {
            throw new IllegalStateException("the classifier has no class yet: update it first");
        }
        var scores = new LinkedHashMap<L, NoveltyScore>();
        models.forEach((label, model) -> scores.put(label, score.apply(model)));
        return new Result<>(scores);
    }

    private void checkLength(String name, int length) {
        models.values().stream().findFirst().ifPresent(model -> Checks.length(name, length, model.length()));
    }

    private static <L, V> V find(Map<L, V> values, L label) {
        V value = values.get(label);
        if (value == null) {
            throw Checks.bad("label", String.valueOf(label), "one of the " + values.size() + " classes");
        }
        return value;
    }

    @Override
    public String toString() {
        return Text.describe("NoveltyClassifier", "classes", models.size());
    }

    /**
     * A frame's class, and its score in each. Immutable.
     *
     * @param <L> the labels
     */
    public static final class Result<L> implements Serializable {
        private static final long serialVersionUID = 1L;

        private static final double TIE = 1e-9;

        private final LinkedHashMap<L, NoveltyScore> scores;

        private Result(Map<L, NoveltyScore> scores) {
            this.scores = new LinkedHashMap<>(scores);
        }

        /** Returns the class of least residual; of several, the first. */
        public L label() {
            return Collections.min(scores.keySet(), Comparator.comparingDouble(this::residual));
        }

        /** Returns the frame's novelty in that class. If it is large, the frame may belong to none. */
        public double novelty() {
            return find(scores, label()).novelty();
        }

        /** Returns whether no other class fits as well, to nine digits. All fit an all-zero frame. */
        public boolean isUnique() {
            double tied = residual(label()) * (1 + TIE);
            return scores.values().stream().filter(s -> s.residual() <= tied).count() == 1;
        }

        /** Returns the score in each class, in the order of the labels. */
        public Map<L, NoveltyScore> scores() {
            return Collections.unmodifiableMap(scores);
        }

        private double residual(L label) {
            return find(scores, label).residual();
        }

        @Override
        public String toString() {
            return Text.describe(
                    "NoveltyClassifier.Result", "label", label(), "novelty", novelty(), "unique", isUnique());
        }
    }
}
