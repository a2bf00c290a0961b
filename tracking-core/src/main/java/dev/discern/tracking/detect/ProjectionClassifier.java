package dev.discern.tracking.detect;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.NumericalException;
import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.MatrixAccess;
import dev.discern.linalg.internal.Text;
import dev.discern.tracking.detect.FilterBank.Match;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Names the one object in an image, wherever it lies, by a bank of 1-D filters: the projections of a template for each
 * class (Casasent and Song 1988, section III.C). The image's gain and offset do not matter; its scale and rotation must
 * be the templates'. Immutable and thread-safe.
 *
 * <p>The default rule costs two calls of the correlator an angle, and pixels × classes × angles additions.
 */
public final class ProjectionClassifier implements Serializable {
    private static final long serialVersionUID = 1L;

    /** A template's object is where it differs from its median by more than this share of the most that it does. */
    private static final double FAINTEST = 0.05;

    /** How far the second look may move the object, in pixels. */
    private static final int SLACK = 2;

    /** How the correlations become a score. */
    public enum Rule {
        /**
         * All angles must peak at one place in the image. The image is then cut down to the object and projected
         * again, which leaves out the noise of the empty rows. The score is the cosine between all projections of that
         * window and the template's.
         */
        WINDOWED,
        /**
         * The paper's rule. Whole images have their means removed, and the score is the mean over the angles of each
         * normalised correlation's own peak.
         */
        PEAK_SUM
    }

    private final List<Matrix> templates;
    private final List<Direction> directions;
    private final Rule rule;
    private final Correlator correlator;
    private final Box object;
    private final FilterBank bank;

    private ProjectionClassifier(List<Matrix> templates, List<Direction> directions, Rule rule, Correlator correlator) {
        this.templates = templates;
        this.directions = directions;
        this.rule = rule;
        this.correlator = correlator;
        object = Box.around(templates, FAINTEST);
        bank = new FilterBank(
                templates.stream()
                        .map(t -> rule == Rule.WINDOWED ? object.cut(t) : zeroMean(t))
                        .toList(),
                directions);
    }

    /**
     * Returns the classifier for one template of each class, with the angles 0, π/2 and π/4. The templates must be of
     * one size, and none may be blank.
     */
    public static ProjectionClassifier of(List<Matrix> templates) {
        Checks.atLeast(
                "the number of templates",
                Checks.present("templates", templates).size(),
                1);
        Matrix first = Checks.present("templates[0]", templates.get(0));
        List<Matrix> levelled = new ArrayList<>();
        for (Matrix template : templates) {
            String name = "templates[" + levelled.size() + "]";
            Matrix scaled = Pixels.scaled(Checks.shape(name, template, first.rows(), first.columns()));
            Matrix level = Pixels.less(scaled, Pixels.median(MatrixAccess.data(scaled)));
            if (level.norm() == 0) {
                throw Checks.bad(name, "blank", "the picture of an object");
            }
            levelled.add(level);
        }
        return new ProjectionClassifier(
                List.copyOf(levelled),
                Direction.distinct(0, Math.PI / 2, Math.PI / 4),
                Rule.WINDOWED,
                Correlator.digital());
    }

    /** Sets the angles of the projections, in radians: from 2 to 360, no two along one line. */
    public ProjectionClassifier withAngles(double... angles) {
        return new ProjectionClassifier(templates, Direction.distinct(angles), rule, correlator);
    }

    /** Sets the rule; the default is {@link Rule#WINDOWED}. */
    public ProjectionClassifier withRule(Rule rule) {
        return new ProjectionClassifier(templates, directions, Checks.present("rule", rule), correlator);
    }

    /** Sets what computes the 1-D correlations; the default is {@link Correlator#digital()}. */
    public ProjectionClassifier withCorrelator(Correlator correlator) {
        return new ProjectionClassifier(templates, directions, rule, Checks.present("correlator", correlator));
    }

    /**
     * Classifies an image, which must be large enough to hold the templates' objects.
     *
     * @throws NumericalException if the image's projections are blank
     */
    public Result classify(Matrix image) {
        if (Checks.present("image", image).rows() < object.height() || image.columns() < object.width()) {
            throw Checks.bad(
                    "image",
                    image.rows() + "x" + image.columns(),
                    "at least " + object.height() + "x" + object.width() + ", to hold the objects");
        }
        Matrix scaled = Pixels.scaled(image);
        double[] scores = rule == Rule.WINDOWED ? windowed(scaled) : bank.separatePeaks(zeroMean(scaled), correlator);
        if (Double.isNaN(scores[0])) {
            throw new NumericalException("the image's projections are blank, so there is nothing to classify");
        }
        return new Result(scores);
    }

    private double[] windowed(Matrix image) {
        Matrix level = Pixels.less(image, Pixels.median(MatrixAccess.data(image)));
        List<Match> rough = peaks(level);
        Match best = rough.get(Pixels.largest(scores(rough)));
        int left = Math.max(0, best.x() - SLACK);
        int top = Math.max(0, best.y() - SLACK);
        int right = Math.min(image.columns(), best.x() + object.width() + SLACK);
        int bottom = Math.min(image.rows(), best.y() + object.height() + SLACK);
        Matrix window = new Box(left, top, right - left, bottom - top).cut(level);
        // In noise the object pulls the median its way. The mean of the rest is the better background, if there is
        // enough.
        double[] all = MatrixAccess.data(level);
        double[] inside = MatrixAccess.data(window);
        int outside = all.length - inside.length;
        double rest = Pixels.mean(all) * all.length - Pixels.mean(inside) * inside.length;
        return scores(peaks(outside >= inside.length ? Pixels.less(window, rest / outside) : window));
    }

    private List<Match> peaks(Matrix image) {
        return bank.jointPeaks(image, image.columns() - object.width(), image.rows() - object.height(), correlator);
    }

    private static double[] scores(List<Match> matches) {
        return matches.stream().mapToDouble(Match::score).toArray();
    }

    private static Matrix zeroMean(Matrix image) {
        return Pixels.less(image, Pixels.mean(MatrixAccess.data(image)));
    }

    @Override
    public String toString() {
        return Text.describe(
                "ProjectionClassifier",
                "classes",
                templates.size(),
                "angles",
                Direction.angles(directions),
                "rule",
                rule);
    }

    /** How well an image matches each class. Immutable. */
    public static final class Result implements Serializable {
        private static final long serialVersionUID = 1L;

        private final double[] scores;

        private Result(double[] scores) {
            this.scores = scores;
        }

        /** Returns the index of the best template; of equal ones, the first. */
        public int index() {
            return Pixels.largest(scores);
        }

        /** Returns each template's score. A perfect match has 1. */
        public double[] scores() {
            return scores.clone();
        }

        /** Returns the best score less the next: 0 for a tie, and NaN if there is only one class. */
        public double margin() {
            double[] sorted = Arrays.stream(scores).sorted().toArray();
            return sorted.length < 2 ? Double.NaN : sorted[sorted.length - 1] - sorted[sorted.length - 2];
        }

        @Override
        public String toString() {
            return Text.describe("Classification", "index", index(), "score", scores[index()], "margin", margin());
        }
    }
}
