package dev.discern.workbench.command;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Text;
import dev.discern.novelty.FilteredFrame;
import dev.discern.novelty.NoveltyFilter;
import dev.discern.novelty.NoveltyModel;
import dev.discern.novelty.NoveltyStep;
import dev.discern.workbench.io.CsvFile;
import dev.discern.workbench.io.Frames;
import dev.discern.workbench.io.Images;
import dev.discern.workbench.io.InputException;
import dev.discern.workbench.io.Table;
import dev.discern.workbench.plot.Figure;
import dev.discern.workbench.plot.Plot;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "novelty",
        description = "What is new in a stream of frames, or of a table's rows.",
        footer = {
            "",
            "Example: discern novelty frames/ --threshold 0.002 --capacity 0.95 --pixel-threshold 25 \\",
            "           --out rows.csv --masks masks/ --plot novelty.png"
        })
final class NoveltyCommand extends ReportingCommand {
    private static final int MAX_RANK = 1000;

    @Parameters(
            paramLabel = "FRAMES|TABLE",
            description = "A folder of images, a TIFF stack, or a table whose rows are vectors (- for standard input).")
    private Path input;

    @Option(
            names = "--threshold",
            paramLabel = "Td",
            description = "Learn a frame whose novelty is above this; 0 learns all. Default 0.01.")
    private double threshold = 0.01;

    @Option(names = "--capacity", paramLabel = "Ti", description = "The share of the energy to keep; default 0.99.")
    private double capacity = 0.99;

    @Option(names = "--max-rank", paramLabel = "K", description = "The most eigenimages to keep; default 1000.")
    private int maxRank = MAX_RANK;

    @Option(names = "--running-mean", description = "Take the mean of the learned frames from each frame.")
    private boolean runningMean;

    @Option(names = "--half-life", paramLabel = "N", description = "Forget by half over this many learned frames.")
    private double halfLife = Double.POSITIVE_INFINITY;

    @Option(
            names = "--pixel-threshold",
            paramLabel = "Tf",
            description = "Grey levels beyond which a pixel is new; default 2 RMS differences, at least 8.")
    private @Nullable Double pixelThreshold;

    @Option(
            names = "--columns",
            paramLabel = "C",
            split = ",",
            description = "A table's columns that form the vector; default all with numbers.")
    private @Nullable List<String> columns;

    @Option(names = "--ignore", paramLabel = "C", split = ",", description = "Columns to leave out, such as a label.")
    private @Nullable List<String> ignore;

    @Option(names = "--out", paramLabel = "FILE", description = "Write rows of frame,novelty,learned,rank.")
    private @Nullable Path out;

    @Option(
            names = "--masks",
            paramLabel = "DIR",
            description = "Write each frame's new pixels as mask-000001.png, ...")
    private @Nullable Path masks;

    @Option(names = "--plot", paramLabel = "FILE", description = "Draw novelty and rank as PNG or SVG.")
    private @Nullable Path plot;

    @Mixin
    private TableOptions tables;

    @Override
    Report compute() {
        boolean images = Frames.areAt(input);
        if (images && (columns != null || ignore != null)) {
            throw new IllegalArgumentException("--columns and --ignore go with a table, but " + input + " has frames");
        }
        if (!images && Files.notExists(input) && !input.toString().equals("-")) {
            throw new InputException(input, "no such file or folder");
        }
        if (!images && (masks != null || pixelThreshold != null)) {
            throw new IllegalArgumentException(
                    "--masks and --pixel-threshold go with frames, but " + input + " is a table");
        }
        var pass = new Pass(filter().start());
        Consumer<Consumer<NoveltyStep>> read = images ? pass::readFrames : pass::readTable;
        if (out == null) {
            read.accept(step -> {});
        } else {
            CsvFile.write(
                    out,
                    List.of("frame", "novelty", "learned", "rank"),
                    rows -> read.accept(step ->
                            rows.add(pass.model.frames(), step.novelty(), step.learned() ? 1 : 0, step.rank())));
        }
        if (plot != null) {
            pass.figure().save(plot);
        }
        return pass.report();
    }

    private NoveltyFilter filter() {
        if (!(threshold >= 0 && threshold < 1)) {
            throw Checks.bad("--threshold", threshold, "at least 0 and below 1");
        }
        if (!(halfLife > 0)) {
            throw Checks.bad("--half-life", halfLife, "above 0");
        }
        NoveltyFilter filter = NoveltyFilter.withDefaults()
                .withThreshold(threshold)
                .withCapacity(Checks.positiveProbability("--capacity", capacity))
                .withMaxRank(Checks.between("--max-rank", maxRank, 1, MAX_RANK))
                .withRunningMean(runningMean)
                .withHalfLife(halfLife);
        return pixelThreshold == null
                ? filter
                : filter.withPixelThreshold(Checks.nonNegative("--pixel-threshold", pixelThreshold));
    }

    /** One pass over the input. Only a plot makes it keep anything for each frame. */
    private final class Pass {
        private final NoveltyModel model;
        private final DoubleStream.Builder novelties = DoubleStream.builder();
        private final DoubleStream.Builder ranks = DoubleStream.builder();
        private final List<Plot> pictures = new ArrayList<>();
        private String columnsInUse = "";
        private int values;

        Pass(NoveltyModel model) {
            this.model = model;
        }

        void readFrames(Consumer<NoveltyStep> rows) {
            Frames frames = Frames.open(input);
            if (masks != null && Files.exists(masks) && !Files.isDirectory(masks)) {
                throw new InputException(masks, "--masks needs a folder, but this is a file");
            }
            try (var progress = new Progress("learning", frames.size())) {
                for (Matrix frame : progress.counting(frames)) {
                    long number = model.frames() + 1;
                    values = frame.rows() * frame.columns();
                    if (masks != null) {
                        Path file = masks.resolve(String.format(Locale.ROOT, "mask-%06d.png", number));
                        Images.write(file, mask(frame), 0, 1);
                    }
                    if (plot != null && number == frames.size()) {
                        pictures.add(Plot.of("New in the last frame", "x", "y").image(mask(frame)));
                    }
                    rows.accept(keep(model.update(frame)));
                }
            }
            if (plot != null && (runningMean || model.rank() > 0)) {
                pictures.add(Plot.of(runningMean ? "Mean" : "First eigenimage", "x", "y")
                        .image(runningMean ? model.mean() : model.eigenimage(0)));
            }
        }

        void readTable(Consumer<NoveltyStep> rows) {
            try (Table table = tables.open(input);
                    var progress = new Progress("learning", -1)) {
                boolean more = table.next();
                int[] chosen = choose(table);
                double[] row = new double[chosen.length];
                for (; more; more = table.next()) {
                    Arrays.setAll(row, k -> table.number(chosen[k]));
                    NoveltyStep step;
                    try {
                        step = model.update(row);
                    } catch (IllegalArgumentException e) {
                        int largest = IntStream.of(chosen)
                                .reduce((a, b) -> Math.abs(table.number(b)) > Math.abs(table.number(a)) ? b : a)
                                .orElseThrow();
                        throw table.refuse(largest, "cannot be learned: " + e.getMessage());
                    }
                    rows.accept(keep(step));
                    progress.step();
                }
            }
        }

        private int[] choose(Table table) {
            int[] ignored = table.columns(ignore == null ? List.of() : ignore);
            int[] chosen = IntStream.of(columns == null ? table.numericColumns() : table.columns(columns))
                    .filter(column -> IntStream.of(ignored).noneMatch(other -> other == column))
                    .toArray();
            if (chosen.length == 0) {
                throw new InputException(input, "no column of numbers is left (see --columns and --delimiter)");
            }
            List<String> names = table.names();
            values = chosen.length;
            columnsInUse = IntStream.of(chosen)
                    .limit(Text.SHOWN)
                    .mapToObj(k -> names.get(k).isEmpty() ? String.valueOf(k + 1) : names.get(k))
                    .collect(Collectors.joining(", ", "The vector is columns ", values > Text.SHOWN ? ", ..." : "."));
            return chosen;
        }

        /** Whoever is learned leaves a trail, which a fixed T_f marks too. One that follows the difference does not. */
        private Matrix mask(Matrix frame) {
            FilteredFrame filtered = model.filter(frame);
            Matrix mask = filtered.mask();
            if (pixelThreshold != null || model.rank() == 0) {
                return mask;
            }
            Matrix difference = filtered.difference();
            double least = 2 * difference.norm() / Math.sqrt((double) frame.rows() * frame.columns());
            return Matrix.generate(
                    frame.rows(),
                    frame.columns(),
                    (y, x) -> Math.abs(difference.get(y, x)) > least ? mask.get(y, x) : 0);
        }

        private NoveltyStep keep(NoveltyStep step) {
            if (plot != null) {
                novelties.add(step.novelty());
                ranks.add(step.rank());
            }
            return step;
        }

        Figure figure() {
            double[] novelty = novelties.build().toArray();
            if (novelty.length > 1) {
                novelty[0] = Double.NaN; // all of the first frame is new, which would flatten the rest
            }
            Plot first = Plot.of("Novelty", "frame", "share of the energy").line("novelty", novelty);
            if (threshold > 0) {
                first.dashed("threshold", new double[] {1, novelty.length}, new double[] {threshold, threshold});
            }

            List<Plot> plots = new ArrayList<>(List.of(
                    first,
                    Plot.of("Rank", "frame", "eigenimages")
                            .line("rank", ranks.build().toArray())));
            plots.addAll(pictures);
            plots.forEach(each -> each.size(560, 420));
            return Figure.grid(2, plots);
        }

        Report report() {
            Report report = new Report()
                    .add("frames", model.frames())
                    .add("values", values)
                    .add("learned", model.learnedFrames())
                    .add("rank", model.rank())
                    .add("settled", model.isSettled())
                    .add("eigenvalues", model.eigenvalues())
                    .add("fractions", model.fractions());
            return columnsInUse.isEmpty() ? report : report.note(columnsInUse);
        }
    }
}
