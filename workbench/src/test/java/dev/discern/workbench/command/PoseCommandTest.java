package dev.discern.workbench.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.discern.linalg.Matrix;
import dev.discern.orientation.Rotation;
import dev.discern.orientation.SimilarityTransform;
import dev.discern.testing.SharedData;
import dev.discern.workbench.io.CsvFile;
import dev.discern.workbench.io.Table;
import dev.discern.workbench.io.TableReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PoseCommandTest {
    private static final double[][] MARKERS = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {-1, -1, 0}};

    @TempDir
    Path folder;

    private Path table(String name, String header, Stream<double[]> rows) {
        Path file = folder.resolve(name);
        CsvFile.write(file, List.of(header.split(",")), csv -> rows.forEach(csv::add));
        return file;
    }

    /** Runs the command, and returns columns of its output. */
    private double[][] output(String columns, Object... arguments) {
        Path out = folder.resolve("out.csv");
        Run.json(Stream.concat(Stream.of("pose", "--out", out), Arrays.stream(arguments))
                .toArray());
        try (Table table = TableReader.withDefaults().open(out)) {
            return table.readRows(table.columns(List.of(columns.split(","))));
        }
    }

    /** Time and a pose at constant rates, which every filter must return as it is. The roll wraps. */
    private static Stream<double[]> steady() {
        return DoubleStream.of(0, 1, 1.5, 3, 4, 5.5).mapToObj(t ->
                new double[] {t, 2 * t, 1, -t, 0.1 * t, -0.2, Math.IEEEremainder(2 + 0.5 * t, 2 * Math.PI)});
    }

    private static double[] withQuaternion(double[] row) {
        var q = Rotation.ofPitchYawRoll(row[4], row[5], row[6]).quaternion();
        return new double[] {row[0], row[1], row[2], row[3], q.x(), q.y(), q.z(), q.w()};
    }

    private static double[][] seen(double[] row) {
        return SimilarityTransform.of(Rotation.ofPitchYawRoll(row[4], row[5], row[6]), Arrays.copyOfRange(row, 1, 4))
                .apply(MARKERS);
    }

    private void assertSteady(Object... arguments) {
        double[][] rows = output(
                "time,x,y,z,pitch,yaw,roll,rollRate",
                Stream.concat(
                                Arrays.stream(arguments),
                                Stream.of("--smooth --sigma 1 --angle-sigma 1 --max-acceleration 1 --lever-arm 1,2,3"))
                        .toArray());
        List<double[]> expected = steady().toList();
        assertThat(rows.length).isEqualTo(expected.size());
        for (int k = 0; k < rows.length; k++) {
            assertThat(Arrays.copyOf(rows[k], 7)).containsExactly(expected.get(k), within(1e-12));
            assertThat(rows[k][7]).isCloseTo(0.5, within(1e-12));
        }
    }

    @Test
    void everyLayoutGivesTheSamePoses() {
        assertSteady(table("a.csv", "s,a,b,c,d,e,f", steady()));
        assertSteady(table("b.csv", "Roll (rad),pitch,yaw,X [m],Y [m],Z [m],time", steady().map(r ->
                new double[] {r[6], r[4], r[5], r[1], r[2], r[3], r[0]})));
        assertSteady(table("c.csv", "s,a,b,c,d,e,f,g", steady().map(PoseCommandTest::withQuaternion)));
        Supplier<Stream<double[]>> scalarFirst = () -> steady().map(PoseCommandTest::withQuaternion)
                .map(r -> new double[] {r[0], r[1], r[2], r[3], -r[7], -r[4], -r[5], -r[6]});
        assertSteady(table("d.csv", "time,p_x,p_y,p_z,q_w,q_x,q_y,q_z", scalarFirst.get()));
        assertSteady(table("e.csv", "s,a,b,c,d,e,f,g", scalarFirst.get()), "--columns 2,3,4,6,7,8,5");
    }

    @Test
    void findsPosesFromMarkersOfWhichSomeAreHidden() {
        Path model = table("model.csv", "x,y,z", Arrays.stream(MARKERS));
        Path wide = table("wide.csv", "time,x1,y1,z1,x2,y2,z2,x3,y3,z3,x4,y4,z4", steady().map(row -> {
            double[] cells = DoubleStream.concat(
                            DoubleStream.of(row[0]), Arrays.stream(seen(row)).flatMapToDouble(Arrays::stream))
                    .toArray();
            Arrays.fill(cells, 1, row[0] == 1 ? 4 : row[0] == 3 ? 7 : 1, Double.NaN);
            return cells;
        }));
        assertSteady(wide, "--gaps --model", model);
        assertThat(Run.refusal("pose", wide, "--model", model)).contains("line 3, column 2", "--gaps");
        Path tall = table("tall.csv", "time,marker,x,y,z", steady().flatMap(row -> IntStream.of(3, 0, 2, 1)
                .limit(row[0] == 3 ? 2 : 4)
                .mapToObj(i -> new double[] {row[0], i + 1, seen(row)[i][0], seen(row)[i][1], seen(row)[i][2]})));
        assertSteady(tall, "--gaps --model", model);
        assertThat(Run.refusal("pose", tall, "--model", model)).contains("frame 4", "--gaps");
        assertThat(Run.refusal("pose", tall, "--model", table("three.csv", "x,y,z", Arrays.stream(MARKERS, 0, 3))))
                .contains("line 2", "no marker");
        assertThat(Run.refusal("pose", tall, "--model", table("two.csv", "x,y,z", Arrays.stream(MARKERS, 0, 2))))
                .contains("two.csv", "one line");
    }

    @Test
    void degreesWrap() throws IOException {
        Path file = Files.writeString(folder.resolve("d.txt"), "0 0 0 0 0 0 359\n0 0 0 0 0 0 1\n");
        assertThat(output(
                        "roll,rollSd,qw",
                        file,
                        "--degrees --sigma 1 --angle-sigma 2 --max-acceleration 1 --lever-arm 1")[1])
                .containsExactly(new double[] {0, Math.sqrt(2), 1}, within(1e-12));
        assertThat(Run.refusal("pose", file)).contains("line 1, column 7", "--degrees");
        assertThat(Run.refusal("pose", file, "--degrees")).contains("at least 4", "--sigma");
    }

    @Test
    void relativeAnglesPassThroughGimbalLock() {
        var random = new Random(1);
        List<double[]> truth = IntStream.range(0, 300)
                .mapToObj(k -> withQuaternion(new double[] {k / 100.0, 0, 0, 0, 0, 1.3 + k / 600.0, 0}))
                .toList();
        Path real = table("truth.csv", "time,x,y,z,qx,qy,qz,qw", truth.stream());
        Path noisy = table("noisy.csv", "time,x,y,z,qx,qy,qz,qw", truth.stream().map(row -> disturbed(row, random)));
        JsonNode locked = Run.json("pose", noisy, "--smooth --truth", real);
        JsonNode relative = Run.json("pose", noisy, "--smooth --relative --truth", real);
        assertThat(locked.get("nearGimbalLock").asInt()).isGreaterThan(150);
        assertThat(relative.get("nearGimbalLock").asInt()).isZero();
        // The path is a straight line in three angles, so the best error is that of fitting six numbers.
        double twiceTheBest = 2 * Math.toRadians(Math.sqrt(6.0 / 300));
        assertThat(relative.at("/estimatedError/angle").asDouble()).isLessThan(twiceTheBest);
        assertThat(locked.at("/estimatedError/angle").asDouble()).isGreaterThan(twiceTheBest);
        assertThat(output("qx,qy,qz,qw", noisy, "--smooth --relative")[150])
                .containsExactly(Arrays.copyOfRange(truth.get(150), 4, 8), within(0.003));
    }

    /** Adds 10 mm along each axis, and 1° about each. */
    private static double[] disturbed(double[] row, Random random) {
        double[] axis = {random.nextGaussian(), random.nextGaussian(), random.nextGaussian()};
        var q = Rotation.ofAxisAngle(axis, Math.toRadians(Matrix.of(axis).norm()))
                .compose(Rotation.ofQuaternion(row[7], row[4], row[5], row[6]))
                .quaternion();
        return new double[] {
            row[0],
            row[1] + 0.01 * random.nextGaussian(),
            row[2] + 0.01 * random.nextGaussian(),
            row[3] + 0.01 * random.nextGaussian(),
            q.x(),
            q.y(),
            q.z(),
            q.w()
        };
    }

    @Test
    @Tag(SharedData.TAG)
    void theErrorOfARealCameraPathFalls() {
        var random = new Random(1);
        Path noisy = table(
                "noisy.csv",
                "time,x,y,z,qx,qy,qz,qw",
                Arrays.stream(SharedData.rows("poses/camera-truth.txt")).map(row -> disturbed(row, random)));
        for (boolean smooth : new boolean[] {false, true}) {
            JsonNode json = Run.json(
                    "pose",
                    noisy,
                    smooth ? "--degrees --smooth --truth" : "--degrees --truth",
                    SharedData.file("poses/camera-truth.txt"));
            System.out.println(json);
            assertThat(json.get("sigma").asDouble()).isCloseTo(0.01, withinPercentage(5));
            assertThat(json.at("/measuredError/position").asDouble())
                    .isCloseTo(0.01 * Math.sqrt(3), withinPercentage(3));
            assertThat(json.at("/measuredError/angle").asDouble()).isCloseTo(Math.sqrt(3), withinPercentage(3));
            for (String part : List.of("position", "angle")) {
                assertThat(json.at("/estimatedError/" + part).asDouble())
                        .isLessThan(json.at("/measuredError/" + part).asDouble() * (smooth ? 0.3 : 0.6));
            }
        }
    }

    @Test
    void reportsDrawsAndNamesBadInput() throws IOException {
        Path file = table("a.csv", "time,x,y,z,pitch,yaw,roll", steady());
        assertThat(Run.json("pose", file, "--start unit --plot", folder.resolve("p.png"))
                        .fieldNames())
                .toIterable()
                .containsExactly(
                        "poses",
                        "gaps",
                        "smoothed",
                        "sigma",
                        "angleSigma",
                        "maxAcceleration",
                        "maxAngularAcceleration",
                        "nearGimbalLock");
        assertThat(folder.resolve("p.png")).isNotEmptyFile();
        assertThat(Run.refusal("pose", file, "--sigma -1")).contains("--sigma is -1");
        assertThat(Run.refusal("pose", file, "--lever-arm 1,2")).contains("--lever-arm");
        assertThat(Run.refusal("pose", file, "--columns x,y,z")).contains("3 columns");
        assertThat(Run.refusal("pose", file, "--columns x,x,z,5,6,7")).contains("twice");
        assertThat(Run.refusal("pose", file, "--truth", table("t.csv", "time,x,y,z,pitch,yaw,roll", steady().skip(1))))
                .contains("same times");
        assertThat(Run.refusal("pose", Files.writeString(folder.resolve("back.txt"), "2 0 0 0 0 0 0\n1 0 0 0 0 0 0\n")))
                .contains("line 2", "earlier");
        assertThat(Run.refusal("pose", Files.writeString(folder.resolve("zero.txt"), "1 0 0 0 0 0 0 0\n")))
                .contains("line 1", "length 0");
    }
}
