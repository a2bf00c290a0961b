package dev.discern.chaos;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.NumericalException;
import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Dense;
import dev.discern.linalg.internal.Seeds;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Expands a function from runs at any points, by least squares. Immutable and thread-safe.
 *
 * <p>Runs are {@code [run][input]} in the inputs' own units. Runs times terms may be 5e7.
 */
public final class ChaosRegression implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int FOLDS = 5;
    private static final int MAX_SELECTED = 1000;
    private static final int MAX_SOLVED = 5000;
    private static final int MAX_SEARCHED_TERMS = 5000;
    private static final double MAX_SEARCHED_NUMBERS = 1e7;
    /** The relative mean square below which a fit is exact but for rounding. */
    private static final double EXACT = 1e-26;

    private final boolean sparse;
    private final long seed;

    private ChaosRegression(boolean sparse, long seed) {
        this.sparse = sparse;
        this.seed = seed;
    }

    /**
     * One output's fit. Its errors are mean squares over the output's sample variance: 0 is perfect, and 1 no better
     * than the mean. They are NaN for a constant output.
     *
     * @param expansion the fitted quantity
     * @param terms how many terms it uses
     * @param leaveOneOut the error at each run of the fit of these terms to the other runs; NaN if some run alone
     *     determines a coefficient. After sparse selection it is optimistic, as all runs helped to choose the terms.
     * @param crossValidation for sparse selection, the error of five-fold cross-validation that repeats the selection
     *     in each fold; otherwise the same as {@code leaveOneOut}
     */
    public record Fit(RandomScalar expansion, int terms, double leaveOneOut, double crossValidation)
            implements Serializable {
        @Override
        public String toString() {
            return Text.describe(
                    "Fit", "mean", expansion.mean(), "sd", expansion.sd(), "terms", terms, "leaveOneOut", leaveOneOut);
        }
    }

    /**
     * Returns the fit of every term, by QR. It needs as many runs as terms, and is good from about twice as many. There
     * may be 5,000 terms, and the cost is runs · terms².
     */
    public static ChaosRegression leastSquares() {
        return new ChaosRegression(false, 0);
    }

    /**
     * Returns the fit of the few terms that matter, for which the basis may have many more terms than there are runs.
     * Terms are taken one at a time, each time the one that lowers the residual most (Chen, Billings and Luo 1989).
     * Five-fold cross-validation decides how many, up to 1,000. It needs 5 runs, and each step costs 12 · runs · terms,
     * and keeps 6 · runs numbers.
     */
    public static ChaosRegression sparse() {
        return new ChaosRegression(true, 0);
    }

    /** Sets the seed that deals the runs into folds for sparse selection; the default is 0. */
    public ChaosRegression withSeed(long seed) {
        return new ChaosRegression(sparse, seed);
    }

    /**
     * Fits one output.
     *
     * @throws NumericalException if plain least squares finds that the runs do not determine every term
     */
    public Fit fit(ChaosBasis basis, double[][] runs, double[] output) {
        return fitColumns(basis, runs, Checks.vector("output", output, Checks.present("runs", runs).length))
                .get(0);
    }

    /**
     * Fits several outputs, given as {@code [run][output]}. They share the table of the terms' values and, for plain
     * least squares, its factorisation. Sparse selection chooses each output's own terms.
     */
    public List<Fit> fit(ChaosBasis basis, double[][] runs, double[][] outputs) {
        Checks.length("outputs", Checks.present("outputs", outputs).length, Checks.present("runs", runs).length);
        Checks.atLeast("the number of runs", runs.length, 1);
        Checks.points("outputs", outputs, Checks.present("outputs[0]", outputs[0]).length);
        ChaosBasis.checkRoom(Checks.present("basis", basis).size(), outputs[0].length);
        return fitColumns(basis, runs, Matrix.of(outputs).transpose().toArray());
    }

    /**
     * Fits total degrees from 1 upwards, and returns the fit that cross-validates best. The search ends at degree 30,
     * at an exact fit, after three degrees that gain less than 2%, or before 5,000 terms or 1e7 runs times terms;
     * degree 2 is tried up to 5e7. Plain least squares stops before the terms pass half the runs.
     */
    public Fit fitBestDegree(double[][] runs, double[] output, Distribution... inputs) {
        Fit best = fit(ChaosBasis.totalDegree(1, inputs), runs, output);
        double terms = inputs.length + 1;
        for (int degree = 2;
                degree <= Math.min(30, best.expansion.basis().degree() + 3) && best.crossValidation > 1e-20;
                degree++) {
            terms = terms * (degree + inputs.length) / degree;
            if (terms > MAX_SEARCHED_TERMS
                    || terms * runs.length > (degree == 2 ? 5 : 1) * MAX_SEARCHED_NUMBERS
                    || (!sparse && 2 * terms > runs.length)) {
                break;
            }
            try {
                Fit fit = fit(ChaosBasis.totalDegree(degree, inputs), runs, output);
                best = fit.crossValidation < 0.98 * best.crossValidation ? fit : best;
            } catch (NumericalException undetermined) {
                break;
            }
        }
        return best;
    }

    private List<Fit> fitColumns(ChaosBasis basis, double[][] runs, double[]... outputs) {
        int terms = Checks.present("basis", basis).size();
        if (!sparse && terms > MAX_SOLVED) {
            throw Checks.bad("the number of terms", terms, "at most " + MAX_SOLVED + " without sparse selection");
        }
        if (runs.length < (sparse ? FOLDS : terms)) {
            throw Checks.bad(
                    "the number of runs",
                    runs.length,
                    sparse
                            ? "at least " + FOLDS
                            : "at least the " + terms + " terms: lower the degree, or use sparse selection");
        }
        List<Integer> order = new ArrayList<>(IntStream.range(0, ChaosBasis.checkRoom(runs.length, terms))
                .boxed()
                .toList());
        if (sparse) {
            Collections.shuffle(order, Seeds.random(seed));
        }
        double[][] columns = columns(basis, runs, order);
        Stream<Output> scaled = Arrays.stream(outputs)
                .map(output ->
                        new Output(order.stream().mapToDouble(i -> output[i]).toArray()));
        if (sparse) {
            return scaled.map(output -> select(basis, columns, output)).toList();
        }
        var qr = new GrowingQr(runs.length, 0, 0);
        for (int term = 0; term < terms; term++) {
            if (!qr.add(columns[term])) {
                throw new NumericalException(
                        "the runs do not determine the term of degrees " + Arrays.toString(basis.degrees(term))
                                + ": vary the inputs more, lower the degree, or use sparse selection");
            }
        }
        double[] leverages = qr.leverages(terms);
        List<Integer> all = IntStream.range(0, terms).boxed().toList();
        return scaled.map(output -> output.fit(basis, qr, all, leverages)).toList();
    }

    private static double[][] columns(ChaosBasis basis, double[][] runs, List<Integer> order) {
        double[][] columns = new double[basis.size()][runs.length];
        var evaluator = new Evaluator(basis, basis.size());
        for (int row = 0; row < runs.length; row++) {
            int run = order.get(row);
            double[] values = evaluator.at(basis.standardised("runs[" + run + "]", runs[run])).values;
            for (int term = 0; term < values.length; term++) {
                columns[term][row] = values[term];
            }
        }
        return columns;
    }

    private static Fit select(ChaosBasis basis, double[][] columns, Output output) {
        int runs = output.values.length;
        List<ForwardSelection> folds = IntStream.range(0, FOLDS)
                .mapToObj(f -> new ForwardSelection(columns, output.values, f * runs / FOLDS, (f + 1) * runs / FOLDS))
                .toList();
        var whole = new ForwardSelection(columns, output.values, 0, 0);
        int most = Math.min(MAX_SELECTED, runs - (runs + FOLDS - 1) / FOLDS);
        int size = 1;
        double error = heldOutSquares(folds);
        double exact = output.roundingSquares();
        while (whole.fittedSquares() > exact
                && whole.chosen.size() < Math.min(most, size + 20 + size / 2)
                && whole.step()) {
            folds.forEach(ForwardSelection::step);
            double squares = heldOutSquares(folds);
            // An exact fit by few terms is no accident, even if the folds had too few runs to find it.
            if (squares < error || (whole.fittedSquares() <= exact && 2 * whole.chosen.size() <= runs)) {
                error = squares;
                size = whole.chosen.size();
            }
        }
        Fit fit = output.fit(basis, whole.qr, whole.chosen.subList(0, size), whole.qr.leverages(size));
        return new Fit(fit.expansion, size, fit.leaveOneOut, output.relative(error));
    }

    private static double heldOutSquares(List<ForwardSelection> folds) {
        return folds.stream().mapToDouble(ForwardSelection::heldOutSquares).sum();
    }

    /** An output, centred and scaled so that neither its offset nor its units cost any digits. */
    private static final class Output {
        final double[] values;
        private final double scale;
        private final double mean;
        private final double squares;

        Output(double[] raw) {
            scale = Dense.binaryScale(raw);
            double first = raw[0] / scale;
            mean = first
                    + Arrays.stream(raw)
                            .map(value -> value / scale - first)
                            .average()
                            .orElseThrow();
            values = Arrays.stream(raw).map(value -> value / scale - mean).toArray();
            squares = Series.dot(values, values, 0);
        }

        double roundingSquares() {
            return Math.max(EXACT * squares, values.length * 1e-31);
        }

        double relative(double errorSquares) {
            return squares > roundingSquares()
                    ? errorSquares / squares * (values.length - 1) / values.length
                    : Double.NaN;
        }

        Fit fit(ChaosBasis basis, GrowingQr qr, List<Integer> terms, double[] leverages) {
            double[] residuals = values.clone();
            double[] solution = qr.solve(residuals, terms.size());
            solution[0] += mean;
            double[] series = new double[basis.size()];
            for (int k = 0; k < solution.length; k++) {
                series[terms.get(k)] = solution[k] * scale;
            }
            Arrays.setAll(residuals, i -> leverages[i] < 1 - 1e-12 ? residuals[i] / (1 - leverages[i]) : Double.NaN);
            double error = relative(Series.dot(residuals, residuals, 0));
            return new Fit(new RandomScalar(basis, Series.finished(series)), terms.size(), error, error);
        }
    }

    @Override
    public String toString() {
        return sparse
                ? Text.describe("ChaosRegression", "method", "sparse", "seed", seed)
                : "ChaosRegression[method=leastSquares]";
    }
}
