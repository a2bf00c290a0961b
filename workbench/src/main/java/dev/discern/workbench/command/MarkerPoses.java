package dev.discern.workbench.command;

import dev.discern.orientation.AbsoluteOrientation;
import dev.discern.workbench.io.InputException;
import dev.discern.workbench.io.Table;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Finds a body's pose in each frame, by a rigid fit of its markers to where they were seen. */
final class MarkerPoses {
    private static final List<String> LABELS = List.of("marker", "id", "name");

    private final double[][] model;

    /** Each marker's row, by its label or else by its number from 1. */
    private final Map<String, Integer> rows = new HashMap<>();

    private final DoubleSummaryStatistics squares = new DoubleSummaryStatistics();

    MarkerPoses(Path file, Table table) {
        int label = labelColumn(table);
        int[] chosen = coordinates(table, -1, label);
        if (chosen.length != 3) {
            throw new InputException(file, "--model needs the three columns x, y and z, but has " + chosen.length);
        }
        List<double[]> points = new ArrayList<>();
        while (table.next()) {
            if (rows.put(label < 0 ? String.valueOf(points.size() + 1) : table.text(label), points.size()) != null) {
                throw table.refuse(label, "names a second marker");
            }
            points.add(table.numbers(chosen));
        }
        model = points.toArray(double[][]::new);
        if (model.length < 3 || !AbsoluteOrientation.rigid().fit(model, model).isUnique()) {
            throw new InputException(file, "--model needs three or more markers that are not on one line");
        }
    }

    /** Reads a row for each frame or, if a column labels the markers, a row for each marker and frame. */
    PoseRows read(Path file, Table table, PoseOptions options) {
        var times = new RisingTimes(table, RisingTimes.column(table, options.time, 0));
        int label = labelColumn(table);
        int[] chosen = options.columns != null
                ? table.columns(options.columns)
                : label < 0 ? others(table, times.column, -1) : coordinates(table, times.column, label);
        int wanted = label < 0 ? 3 * model.length : 3;
        if (chosen.length != wanted) {
            throw new InputException(
                    file,
                    "there are " + chosen.length + " columns of coordinates, but x, y and z of "
                            + (label < 0 ? model.length + " markers" : "a marker") + " make " + wanted
                            + " (see --time and --columns)");
        }
        PoseOptions.checkDistinct(file, chosen, times.column);
        List<double[]> frames = new ArrayList<>();
        while (table.next()) {
            if (label < 0 || times.advances()) {
                times.add();
                frames.add(DoubleStream.generate(() -> Double.NaN)
                        .limit(3L * model.length)
                        .toArray());
            }
            double[] frame = frames.get(frames.size() - 1);
            int at = label < 0 ? 0 : 3 * row(table, label);
            if (!Double.isNaN(frame[at])) {
                throw table.refuse(label, "is seen twice at one time");
            }
            System.arraycopy(options.numbers(table, chosen), 0, frame, at, wanted);
        }
        var result = new PoseRows(times.build(), frames.stream().map(this::pose).toArray(double[][]::new));
        for (int k = 0; k < frames.size() && !options.gaps; k++) {
            if (Double.isNaN(result.poses[k][0])) {
                throw new InputException(
                        file,
                        "frame " + (k + 1) + ", at time " + result.times[k]
                                + ", lacks three markers that are not on one line: give --gaps to estimate across it");
            }
        }
        return result;
    }

    /** The RMS, over the frames read, of each fit's RMSD. */
    double rmsd() {
        return Math.sqrt(squares.getAverage());
    }

    private int row(Table table, int label) {
        Integer row = rows.get(table.text(label));
        if (row == null) {
            throw table.refuse(label, "is no marker of --model");
        }
        return row;
    }

    private double[] pose(double[] frame) {
        int[] seen = IntStream.range(0, model.length)
                .filter(i -> !Double.isNaN(frame[3 * i] + frame[3 * i + 1] + frame[3 * i + 2]))
                .toArray();
        if (seen.length >= 3) {
            double[][] from = IntStream.of(seen).mapToObj(i -> model[i]).toArray(double[][]::new);
            var fit = AbsoluteOrientation.rigid()
                    .fit(
                            from,
                            IntStream.of(seen)
                                    .mapToObj(i -> Arrays.copyOfRange(frame, 3 * i, 3 * i + 3))
                                    .toArray(double[][]::new));
            if (fit.isUnique()) {
                squares.accept(fit.rmsd() * fit.rmsd());
                return PoseRows.pose(fit.translation(), Optional.of(fit.rotation()));
            }
        }
        return PoseRows.pose(new double[] {Double.NaN, Double.NaN, Double.NaN}, Optional.empty());
    }

    private static int labelColumn(Table table) {
        return LABELS.stream()
                .filter(table::hasColumn)
                .findFirst()
                .map(table::column)
                .orElse(-1);
    }

    private static int[] coordinates(Table table, int time, int label) {
        int[] named = PoseOptions.positionColumns(table);
        return named.length > 0 ? named : others(table, time, label);
    }

    private static int[] others(Table table, int time, int label) {
        return IntStream.of(table.numericColumns())
                .filter(k -> k != time && k != label)
                .toArray();
    }
}
