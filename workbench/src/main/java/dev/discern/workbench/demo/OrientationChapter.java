package dev.discern.workbench.demo;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.internal.Seeds;
import dev.discern.orientation.AbsoluteOrientation;
import dev.discern.orientation.RobustOrientation;
import dev.discern.orientation.Rotation;
import dev.discern.orientation.SimilarityTransform;
import dev.discern.orientation.TotalOrientation;
import dev.discern.workbench.io.CsvFile;
import dev.discern.workbench.plot.AlignmentPlot;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

final class OrientationChapter {
    private static final String PAPER = "Roberts and Repperger 2010, ";
    private static final int MARKERS = 100;

    private OrientationChapter() {}

    static void write(Page page) {
        page.text("A hundred markers on a knotted wire are turned, moved and measured with noise of SD 0.03. Forty of"
                + " the measurements are stray points. Least squares is pulled away by them; the robust fit"
                + " names them and fits the rest.");
        Random random = Seeds.random(1);
        double[][] model = new double[MARKERS][];
        Arrays.setAll(model, i -> knot(2 * Math.PI * i / MARKERS));
        var truth = SimilarityTransform.of(Rotation.ofPitchYawRoll(0.3, -0.2, 1.2), new double[] {5, 2, 1});
        double[][] moved = truth.apply(model);
        double[][] clean = Matrix.generate(MARKERS, 3, (i, j) -> moved[i][j] + 0.03 * random.nextGaussian())
                .toArray();
        double[][] data = Matrix.generate(
                        MARKERS,
                        3,
                        (i, j) -> i % 5 < 3 ? clean[i][j] : truth.translation()[j] + 6 * random.nextDouble() - 3)
                .toArray();

        var rigid = AbsoluteOrientation.rigid();
        var robust = RobustOrientation.of(rigid, 0.15).fit(model, data);
        page.figure(
                "orientation",
                "The robust fit, with 40 wrong pairs in 100.",
                AlignmentPlot.of(model, data, robust.fit(), robust.outliers()));
        page.result(
                "Error of least squares, degrees",
                Math.toDegrees(rigid.fit(model, data).rotation().angleTo(truth.rotation())));
        page.result(
                "Error of the robust fit, degrees",
                Math.toDegrees(robust.fit().rotation().angleTo(truth.rotation())));
        page.result("Outliers named", robust.outliers().length);

        var total = TotalOrientation.of(rigid).fit(model, clean);
        double corrections = squares(total.correctedModel(), model) + squares(total.correctedData(), clean);
        page.printed(
                "Squared corrections of both sets, over the squared residuals",
                PAPER + "Eq. 23",
                0.5,
                corrections / squares(total.fit().transform().apply(model), clean));

        page.command(
                "align",
                saved(page, "model", model),
                saved(page, "data", data),
                "--robust 0.15 --out",
                page.file("orientation-fit.csv"));
    }

    private static double[] knot(double t) {
        return new double[] {Math.sin(t) + 2 * Math.sin(2 * t), Math.cos(t) - 2 * Math.cos(2 * t), -Math.sin(3 * t)};
    }

    private static double squares(double[][] a, double[][] b) {
        return Math.pow(Matrix.of(a).minus(Matrix.of(b)).norm(), 2);
    }

    private static Path saved(Page page, String name, double[][] points) {
        Path file = page.file("orientation-" + name + ".csv");
        CsvFile.write(
                file, List.of("x", "y", "z"), rows -> Arrays.stream(points).forEach(point -> rows.add((Object) point)));
        return file;
    }
}
