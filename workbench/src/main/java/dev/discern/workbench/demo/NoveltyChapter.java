package dev.discern.workbench.demo;

import dev.discern.linalg.Matrix;
import dev.discern.novelty.NoveltyClassifier;
import dev.discern.novelty.NoveltyFilter;
import dev.discern.novelty.NoveltyModel;
import dev.discern.novelty.NoveltyStep;
import dev.discern.workbench.io.CsvFile;
import dev.discern.workbench.io.Images;
import dev.discern.workbench.plot.Figure;
import dev.discern.workbench.plot.Plot;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

final class NoveltyChapter {
    private static final String PAPER = "Vermeulen and Casasent 1989, ";
    private static final int WIDTH = 96;
    private static final int HEIGHT = 72;
    private static final int SHAPES = 5;

    private NoveltyChapter() {}

    static void write(Page page) {
        walkers(page);
        figure2(page);
        shapes(page);
        sensors(page);
    }

    private static void walkers(Page page) {
        page.text("Two simulated walkers cross a street, and no frame is without them. The scene is reinforced by "
                + "every frame that is learned and the walkers are not, so the first eigenimage becomes the empty "
                + "street, and what it cannot explain is the walkers.");
        var random = new Random(1);
        List<Matrix> frames = IntStream.range(0, 24)
                .mapToObj(t -> Matrix.generate(HEIGHT, WIDTH, (y, x) -> street(t, x, y) + 2 * random.nextGaussian()))
                .toList();
        NoveltyModel model = NoveltyFilter.withDefaults()
                .withThreshold(0.002)
                .withCapacity(0.95)
                .withPixelThreshold(25)
                .fit(frames.subList(0, 23));
        Matrix last = frames.get(23);
        page.figure(
                "novelty",
                "Frame 24, the first eigenimage of the frames before it, and the mask of what is new.",
                Figure.grid(
                        3,
                        List.of(
                                picture("Frame", last),
                                picture("First eigenimage", model.eigenimage(0)),
                                picture("New pixels", model.filter(last).mask()))));
        Path folder = page.file("novelty-frames");
        for (int t = 0; t < frames.size(); t++) {
            Images.write(folder.resolve((t + 1) + ".png"), frames.get(t), 0, 255);
        }
        page.command(
                "novelty",
                folder,
                "--threshold 0.002 --capacity 0.95 --pixel-threshold 25 --out",
                page.file("novelty-rows.csv"),
                "--masks",
                page.file("novelty-masks"));
    }

    private static double street(int time, int x, int y) {
        if (Math.hypot((x - 6 - 3.3 * time) / 4, (y - 54) / 11.0) < 1) {
            return 30;
        }
        if (Math.hypot((x - 90 + 3 * time) / 3.0, (y - 40) / 8.0) < 1) {
            return 235;
        }
        boolean window = x % 16 > 8 && y % 14 > 6;
        return y >= 30 ? 100 + 0.7 * y : window ? 70 : 170;
    }

    private static Plot picture(String title, Matrix image) {
        return Plot.of(title, "x", "y").image(image).size(380, 320);
    }

    /** Frames with the printed inner products. Frame 4's energy is not printed, and is taken as frame 1's. */
    private static void figure2(Page page) {
        Matrix frames = Matrix.of(2, 2, 36772008, 36772052, 36772052, 36838816).cholesky();
        NoveltyModel model = NoveltyFilter.withDefaults()
                .withThreshold(0.002)
                .withCapacity(0.95)
                .start();
        model.update(frames.row(0));
        page.printed(
                "Novelty of frame 2",
                PAPER + "Fig. 2(b)",
                0.001811,
                model.update(frames.row(1)).novelty());
        double norm = frames.get(0, 0);
        NoveltyStep step = model.update(new double[] {norm * Math.sqrt(1 - 0.002498), norm * Math.sqrt(0.002498)});
        page.printed(
                "Fractions after frame 4", PAPER + "Fig. 2(c)", new double[] {0.999375, 0.000625}, step.fractions());
    }

    private static void shapes(Page page) {
        page.text("Five simulated aircraft roll in steps of 10°, and each gets a model of its own. Views between those "
                + "that were learned go to the class of least novelty.");
        NoveltyClassifier<Integer> classifier = NoveltyFilter.withDefaults()
                .withThreshold(0.06)
                .withCapacity(0.97)
                .startClassifier();
        for (int shape = 0; shape < SHAPES; shape++) {
            for (int roll = 0; roll < 360; roll += 10) {
                classifier.update(shape, aircraft(shape, roll, 0, 0));
            }
        }
        int right = 0;
        for (int shape = 0; shape < SHAPES; shape++) {
            for (int roll = 5; roll < 90; roll += 40) {
                right += classifier.classify(aircraft(shape, roll, 0, 0)).label() == shape ? 1 : 0;
            }
        }
        page.printed("Of 15 unseen views, recognised (other aircraft here)", PAPER + "Table 2", 15, right);
        page.printed(
                "Eigenimages a class",
                PAPER + "section 4",
                "2 to 3",
                classifier.labels().stream()
                        .map(shape -> classifier.model(shape).rank())
                        .toList());
        page.result("A known view, moved by (5, -3)", classifier.model(0).kind(aircraft(0, 30, 5, -3), 8));
        page.result("Another aircraft", classifier.model(0).kind(aircraft(4, 30, 0, 0), 8));
    }

    /** A fuselage, and wings whose span shrinks as they roll. */
    private static Matrix aircraft(int shape, int roll, int dx, int dy) {
        double span = 1 + (16 - shape) * Math.abs(Math.cos(Math.toRadians(roll)));
        return Matrix.generate(48, 48, (row, column) -> {
            double x = column - 24 - dx;
            double y = Math.abs(row - 24 - dy);
            boolean fuselage = Math.hypot(x / (18 - 2.5 * shape), y / (2 + 0.6 * shape)) < 1;
            boolean wing = y < span && Math.abs(x + (shape - 2) * 5 * y / span) < 3;
            return fuselage || wing ? 200 : 0;
        });
    }

    private static void sensors(Page page) {
        page.text("Any vectors will do. Six simulated sensors follow two hidden causes, and from row 301 one of them "
                + "reads too high. It stays within its usual range, but no longer agrees with the others.");
        var random = new Random(2);
        double[][] rows = new double[340][6];
        for (int t = 0; t < rows.length; t++) {
            double load = random.nextGaussian();
            double heat = random.nextGaussian();
            Arrays.setAll(
                    rows[t], k -> 20 + 4 * load * Math.cos(k) + 3 * heat * Math.sin(k) + 0.2 * random.nextGaussian());
            rows[t][3] += t >= 300 ? 2 : 0;
        }
        NoveltyModel model = NoveltyFilter.fixedRank(2).withRunningMean(true).fit(Arrays.copyOf(rows, 200));
        double limit = model.residualLimit(0.001);
        double[] residuals = Arrays.stream(rows)
                .mapToDouble(row -> model.score(row).residual())
                .toArray();
        page.figure(
                "novelty-sensors",
                "Each row's residual under the model of the first 200.",
                Plot.of("A sensor fails", "row", "residual")
                        .line("residual", residuals)
                        .dashed("1 false alarm in 1000", new double[] {1, rows.length}, new double[] {limit, limit}));
        Path table = page.file("novelty-sensors.csv");
        CsvFile.write(table, List.of("a", "b", "c", "d", "e", "f"), csv -> Arrays.stream(rows)
                .forEach(row -> csv.add((Object) row)));
        page.command("novelty", table, "--running-mean --threshold 0 --out", page.file("novelty-sensor-rows.csv"));
    }
}
