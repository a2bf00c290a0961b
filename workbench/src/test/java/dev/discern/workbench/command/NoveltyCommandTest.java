package dev.discern.workbench.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.discern.linalg.Matrix;
import dev.discern.linalg.internal.MatrixAccess;
import dev.discern.novelty.NoveltyFilter;
import dev.discern.novelty.NoveltyModel;
import dev.discern.testing.SharedData;
import dev.discern.workbench.io.Frames;
import dev.discern.workbench.io.Images;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NoveltyCommandTest {
    @TempDir
    Path folder;

    private Path table(String text) throws IOException {
        return Files.writeString(folder.resolve("table.csv"), text);
    }

    @Test
    void streamsTheRowsOfATable() throws IOException {
        Path table = table("name,id,a,b\nx,1,2,0\ny,2,4,0\nz,3,0,0\nw,4,1,1\n");
        Path out = folder.resolve("rows.csv");
        Path plot = folder.resolve("plot.svg");
        JsonNode json = Run.json("novelty", table, "--ignore id --out", out, "--plot", plot);
        assertThat(json.fieldNames())
                .toIterable()
                .containsExactly("frames", "values", "learned", "rank", "settled", "eigenvalues", "fractions");
        assertThat(json.at("/eigenvalues/0").asDouble()).isCloseTo((3 + Math.sqrt(5)) / 2, within(1e-12));
        assertThat(out).hasContent("frame,novelty,learned,rank\n1,1,1,1\n2,0,0,1\n3,0,0,1\n4,0.5,1,2\n");
        assertThat(plot).isNotEmptyFile();

        JsonNode centred = Run.json("novelty", table, "--columns a --running-mean --threshold 0");
        assertThat(centred.at("/eigenvalues/0").asDouble()).isCloseTo(35.0 / 16, within(1e-12));
        assertThat(Run.of("novelty", table).out()).contains("columns id, a, b.");
    }

    @Test
    void masksWhatWasNewBeforeItWasLearned() {
        Path frames = folder.resolve("frames");
        Matrix spot = Matrix.generate(12, 16, (y, x) -> x == 3 && y == 5 ? 1 : 0);
        Matrix scene = Matrix.generate(12, 16, (y, x) -> 50 + x);
        Images.write(frames.resolve("1.png"), scene, 0, 255);
        Images.write(frames.resolve("2.png"), scene.plus(spot.times(150)), 0, 255);
        Path masks = folder.resolve("masks");
        JsonNode json = Run.json("novelty", frames, "--capacity 1 --masks", masks, "--plot", folder.resolve("p.png"));
        assertThat(json.get("rank").asInt()).isEqualTo(2);
        assertThat(Images.read(masks.resolve("mask-000002.png"))).isEqualTo(spot.times(255));

        assertThat(Run.refusal("novelty", frames, "--masks", frames)).contains("overwrite");
        assertThat(Run.refusal("novelty", frames, "--masks", folder.resolve("p.png")))
                .contains("needs a folder");
        assertThat(Run.refusal("novelty", frames, "--columns 1")).contains("go with a table");
        Images.write(frames.resolve("3.png"), Matrix.zeros(3, 3), 0, 255);
        assertThat(Run.refusal("novelty", frames)).contains("3.png", "3 x 3");
    }

    @Test
    void refusalsNameTheFlagOrThePlaceAndLeaveNoRows() throws IOException {
        Path table = table("a,b\n1,2\n3,NA\n");
        Path out = folder.resolve("rows.csv");
        assertThat(Run.refusal("novelty", table, "--out", out)).contains("line 3, column 2");
        assertThat(out).doesNotExist();
        for (String flag : List.of("--threshold", "--capacity", "--max-rank", "--half-life", "--pixel-threshold")) {
            assertThat(Run.refusal("novelty", table, flag + "=-1")).contains(flag);
        }
        assertThat(Run.refusal("novelty", table, "--ignore a,b")).contains("no column of numbers");
        assertThat(Run.refusal("novelty", table("a,b\n1,2\n3,1e200\n"))).contains("line 3, column 2", "1e100");
        assertThat(Run.refusal("novelty", folder.resolve("none"), "--masks", out))
                .contains("no such file");
    }

    /** Each pixel's median over time stands for the empty scene. At rank 1 a mask is that of the scaled average. */
    @Test
    @Tag(SharedData.TAG)
    void findsTheEmptyWalkwayAndItsWalkers() {
        Path walkway = SharedData.file("frames/walkway");
        List<Matrix> frames = List.copyOf(Frames.open(walkway));
        Matrix empty = Matrix.generate(144, 192, (y, x) -> frames.stream()
                .mapToDouble(frame -> frame.get(y, x))
                .sorted()
                .toArray()[30]);
        NoveltyFilter filter = NoveltyFilter.withDefaults().withPixelThreshold(30);
        double first = filter.fit(frames.subList(0, 1)).score(empty).novelty();
        NoveltyModel model = filter.withThreshold(0.002).withCapacity(0.95).fit(frames);
        assertThat(model.rank()).isEqualTo(1);
        assertThat(model.score(empty).novelty()).isLessThan(first / 5);

        Run.json("novelty", walkway, "--threshold 0.002 --capacity 0.95 --pixel-threshold 30 --masks", folder);
        Matrix mask = Images.read(folder.resolve("mask-000060.png"));
        Matrix sum = frames.subList(0, 59).stream().reduce(Matrix::plus).orElseThrow();
        Matrix last = frames.get(59);
        double product =
                (Math.pow(sum.plus(last).norm(), 2) - Math.pow(sum.minus(last).norm(), 2)) / 4;
        Matrix difference = last.minus(sum.times(product / Math.pow(sum.norm(), 2)));
        double both = 0;
        double either = 0;
        for (int y = 0; y < 144; y++) {
            for (int x = 0; x < 192; x++) {
                boolean walker = Math.abs(difference.get(y, x)) > 30;
                both += walker && mask.get(y, x) > 0 ? 1 : 0;
                either += walker || mask.get(y, x) > 0 ? 1 : 0;
            }
        }
        assertThat(both / either).isGreaterThan(0.9);

        // By default the mask holds most of what differs strongly from the empty scene, and little of the road.
        Run.json("novelty", walkway, "--masks", folder);
        double[] marked = MatrixAccess.data(Images.read(folder.resolve("mask-000060.png")));
        double[] change = MatrixAccess.data(last.minus(empty));
        assertThat(IntStream.range(0, change.length)
                        .filter(k -> Math.abs(change[k]) > 60)
                        .mapToDouble(k -> marked[k] / 255)
                        .average()
                        .orElseThrow())
                .isGreaterThan(0.9);
        assertThat(IntStream.range(0, change.length)
                        .filter(k -> Math.abs(change[k]) < 10)
                        .mapToDouble(k -> marked[k] / 255)
                        .average()
                        .orElseThrow())
                .isLessThan(0.02);
    }
}
