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
import org.apache.commons.math3.util.CombinatoricsUtils;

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
    private static final List<Integer> SEARCHED_DEGREES = List.of(2, 3, 4, 5, 6, 8, 10, 12, 15, 18, 22, 26, 30);
    private static final int SEARCHED_RUNS = 2000;
    private static final int SEARCHED_SELECTION = 300;
    private static final double MAX_RESELECTED = 2e7;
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
    public record Result(RandomScalar expansion, int terms, double leaveOneOut, double crossValidation)
            implements Serializable {
        @Override
        public String toString() {
            return Text.describe(
                    "ChaosRegression",
                    "mean",
                    expansion.mean(),
                    "sd",
                    expansion.sd(),
                    "terms",
                    terms,
                    "leaveOneOut",
                    leaveOneOut);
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

    /** Sets the seed that deals the runs into folds, and picks those of a search; the default is 0. */
    public ChaosRegression withSeed(long seed) {
        return new ChaosRegression(sparse, seed);
    }

    /**
     * Fits one output.
     *
     * @throws NumericalException if plain least squares finds that the runs do not determine every term
     */
    public Result fit(ChaosBasis basis, double[][] runs, double[] output) {
        return fitColumns(
                        basis, runs, MAX_SELECTED, Checks.vector("output", output, Checks.present("runs", runs).length))
                .get(0);
    }

    /**
     * Fits several outputs, given as {@code [run][output]}. They share the table of the terms' values and, for plain
     * least squares, its factorisation. Sparse selection chooses each output's own terms.
     */
    public List<Result> fit(ChaosBasis basis, double[][] runs, double[][] outputs) {
        Checks.length("outputs", Checks.present("outputs", outputs).length, Checks.present("runs", runs).length);
        Checks.atLeast("the number of runs", runs.length, 1);
        Checks.points("outputs", outputs, Checks.present("outputs[0]", outputs[0]).length);
        ChaosBasis.checkRoom(Checks.present("basis", basis).size(), outputs[0].length);
        return fitColumns(
                basis, runs, MAX_SELECTED, Matrix.of(outputs).transpose().toArray());
    }

    /**
     * Fits total degrees from 1 upwards, and returns the fit that cross-validates best. Beyond 6 it skips some. The
     * search ends at degree 30, at an error of 1e-10, after three degrees that gain less than 2%, or before 5,000
     * terms. Sparse selection keeps up to 300 terms here, and plain least squares stops before the terms pass half the
     * runs.
     *
     * <p>Of a longer table, the search uses 2,000 runs that the seed chooses. The best degree is then fitted to all
     * runs; beyond 2e7 runs times terms, the search's own terms and its {@code crossValidation} are kept.
     */
    public Result fitBestDegree(double[][] runs, double[] output, Distribution... inputs) {
        Checks.vector("output", output, Checks.present("runs", runs).length);
        if (runs.length <= SEARCHED_RUNS) {
            return search(runs, output, inputs);
        }
        var constant = ChaosBasis.totalDegree(0, inputs);
        IntStream.range(0, runs.length).forEach(i -> constant.standardised("runs[" + i + "]", runs[i]));
        List<Integer> some = order(runs.length, true).subList(0, SEARCHED_RUNS);
        Result found = search(
                some.stream().map(i -> runs[i]).toArray(double[][]::new),
                some.stream().mapToDouble(i -> output[i]).toArray(),
                inputs);
        ChaosBasis basis = found.expansion.basis();
        if ((double) runs.length * basis.size() <= MAX_RESELECTED) {
            return fitColumns(basis, runs, SEARCHED_SELECTION, output).get(0);
        }
        List<Integer> kept = IntStream.range(0, basis.size())
                .filter(t -> t == 0 || Series.at(found.expansion.series, t) != 0)
                .boxed()
                .toList();
        Result fit = solve(basis, kept, runs, output).get(0);
        return sparse ? new Result(fit.expansion, fit.terms, fit.leaveOneOut, found.crossValidation) : fit;
    }

    private Result search(double[][] runs, double[] output, Distribution[] inputs) {
        Result best = fitColumns(ChaosBasis.totalDegree(1, inputs), runs, SEARCHED_SELECTION, output)
                .get(0);
        int misses = 0;
        for (int degree : SEARCHED_DEGREES) {
            double terms = CombinatoricsUtils.binomialCoefficientDouble(degree + inputs.length, degree);
            if (misses == 3 || !(best.crossValidation > 1e-10) || terms > (sparse ? MAX_SOLVED : runs.length / 2)) {
                break;
            }
            try {
                Result fit = fitColumns(ChaosBasis.totalDegree(degree, inputs), runs, SEARCHED_SELECTION, output)
                        .get(0);
                misses = fit.crossValidation < 0.98 * best.crossValidation ? 0 : misses + 1;
                best = misses == 0 ? fit : best;
            } catch (NumericalException undetermined) {
                break;
            }
        }
        return best;
    }

    private List<Result> fitColumns(ChaosBasis basis, double[][] runs, int mostSelected, double[]... outputs) {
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
        List<Integer> all = IntStream.range(0, terms).boxed().toList();
        if (!sparse) {
            return solve(basis, all, runs, outputs);
        }
        List<Integer> order = order(runs.length, true);
        double[][] columns = columns(basis, all, runs, order);
        return Arrays.stream(outputs)
                .map(output -> select(
                        basis,
                        columns,
                        new Output(order.stream().mapToDouble(i -> output[i]).toArray()),
                        mostSelected))
                .toList();
    }

    private List<Result> solve(ChaosBasis basis, List<Integer> terms, double[][] runs, double[]... outputs) {
        double[][] columns = columns(basis, terms, runs, order(runs.length, false));
        var qr = new GrowingQr(runs.length, 0, 0);
        for (int k = 0; k < columns.length; k++) {
            if (!qr.add(columns[k])) {
                throw new NumericalException(
                        "the runs do not determine the term of degrees " + Arrays.toString(basis.degrees(terms.get(k)))
                                + ": vary the inputs more, lower the degree, or use sparse selection");
            }
        }
        double[] leverages = qr.leverages(columns.length);
        return Arrays.stream(outputs)
                .map(output -> new Output(output).fit(basis, qr, terms, leverages))
                .toList();
    }

    private List<Integer> order(int runs, boolean shuffled) {
        List<Integer> order = new ArrayList<>(IntStream.range(0, runs).boxed().toList());
        if (shuffled) {
            Collections.shuffle(order, Seeds.random(seed));
        }
        return order;
    }

    /** The values of ascending terms at the runs. */
    private static double[][] columns(ChaosBasis basis, List<Integer> terms, double[][] runs, List<Integer> order) {
        double[][] columns = new double[terms.size()][ChaosBasis.checkRoom(runs.length, terms.size())];
        var evaluator = new Evaluator(basis, terms.get(terms.size() - 1) + 1);
        for (int row = 0; row < runs.length; row++) {
            int run = order.get(row);
            double[] values = evaluator.at(basis.standardised("runs[" + run + "]", runs[run])).values;
            for (int k = 0; k < columns.length; k++) {
                columns[k][row] = values[terms.get(k)];
            }
        }
        return columns;
    }

    private static Result select(ChaosBasis basis, double[][] columns, Output output, int mostSelected) {
        int runs = output.values.length;
        List<ForwardSelection> folds = IntStream.range(0, FOLDS)
                .mapToObj(f -> new ForwardSelection(columns, output.values, f * runs / FOLDS, (f + 1) * runs / FOLDS))
                .toList();
        var whole = new ForwardSelection(columns, output.values, 0, 0);
        List<ForwardSelection> all =
                Stream.concat(Stream.of(whole), folds.stream()).toList();
        ForwardSelection.step(all);
        int most = Math.min(mostSelected, runs - (runs + FOLDS - 1) / FOLDS);
        int size = 1;
        double error = heldOutSquares(folds);
        double exact = output.roundingSquares();
        while (whole.fittedSquares() > exact
                && whole.chosen.size() < Math.min(most, size + 20 + size / 2)
                && ForwardSelection.step(all)) {
            double squares = heldOutSquares(folds);
            // An exact fit by few terms is no accident, even if the folds had too few runs to find it.
            if (squares < error || (whole.fittedSquares() <= exact && 2 * whole.chosen.size() <= runs)) {
                error = squares;
                size = whole.chosen.size();
            }
        }
        Result fit = output.fit(basis, whole.qr, whole.chosen.subList(0, size), whole.qr.leverages(size));
        return new Result(fit.expansion, size, fit.leaveOneOut, output.relative(error));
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

        Result fit(ChaosBasis basis, GrowingQr qr, List<Integer> terms, double[] leverages) {
            double[] residuals = values.clone();
            double[] solution = qr.solve(residuals, terms.size());
            solution[0] += mean;
            double[] series = new double[basis.size()];
            for (int k = 0; k < solution.length; k++) {
                series[terms.get(k)] = solution[k] * scale;
            }
            Arrays.setAll(residuals, i -> leverages[i] < 1 - 1e-12 ? residuals[i] / (1 - leverages[i]) : Double.NaN);
            double error = relative(Series.dot(residuals, residuals, 0));
            return new Result(new RandomScalar(basis, Series.finished(series)), terms.size(), error, error);
        }
    }

    @Override
    public String toString() {
        return sparse
                ? Text.describe("ChaosRegression", "method", "sparse", "seed", seed)
                : "ChaosRegression[method=leastSquares]";
    }
}
