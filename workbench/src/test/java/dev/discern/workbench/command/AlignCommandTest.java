package dev.discern.workbench.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.discern.linalg.Matrix;
import dev.discern.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AlignCommandTest {
    private static final String MODEL = "x,y,z\n-1,0,0\n0,2,0\n0,1,0\n0,1,1\n";
    private static final String DATA = "x,y,z\n0,-1,-1\n0,-1,0\n0,0,0\n-1,0,0\n";

    @TempDir
    Path folder;

    private Path file(String text) throws IOException {
        return Files.writeString(Files.createTempFile(folder, "points", ".csv"), text);
    }

    @Tag(SharedData.TAG)
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "protein-1|protein-2|.csv|--columns x,y,z",
                "camera-rgbd|camera-truth|.txt|--time 1",
                "camera-mono|camera-truth|.txt|--time 1 --columns 2,3,4 --max-gap 0.01 --scale"
            })
    void matchesScipy(String model, String data, String ending, String options) {
        Path from = SharedData.file("poses/" + model + ending);
        Path to = SharedData.file("poses/" + data + ending);
        JsonNode json = Run.json("align", from, to, options);
        JsonNode peer = SharedData.reference("orientation").required(model + " onto " + data);
        for (String key : List.of("pairs", "scale", "rmsd")) {
            assertThat(json.get(key).doubleValue()).isCloseTo(peer.get(key).doubleValue(), within(1e-12));
        }
        assertThat(SharedData.vector(json.get("translation")))
                .containsExactly(SharedData.vector(peer.get("translation")), within(1e-12));
        Matrix rotation = Matrix.of(SharedData.matrix(peer.get("rotation")));
        assertThat(Matrix.of(SharedData.matrix(json.get("rotation")))
                        .minus(rotation)
                        .norm())
                .isLessThan(1e-12);
        assertThat(json.get("unique").booleanValue()).isTrue();
        JsonNode back = Run.json("align", to, from, options);
        assertThat(Matrix.of(SharedData.matrix(back.get("rotation")))
                        .transpose()
                        .minus(rotation)
                        .norm())
                .isLessThan(1e-12);
    }

    @Test
    void reflectsOnlyOnRequestAndSaysWhatItFound() throws IOException {
        assertThat(Run.of("align", file(MODEL), file(DATA)).out()).contains("0.694771", "A mirror image fits better");
        assertThat(Run.of("align", file(MODEL), file(DATA), "--allow-reflection")
                        .out())
                .contains("0.519309", "is a reflection");
        assertThat(Run.of("align", file("0,0,0\n1,0,0\n"), file("0,0,0\n0,1,0\n"))
                        .out())
                .contains("Other transforms fit as well");
    }

    @Test
    void findsTheColumnsByName() throws IOException {
        JsonNode usual =
                Run.json("align", file("id,X,Y\n1,1,0\n2,0,2\n"), file("y,x,note\n1,0,a\n0,-2,b\n"), "--about-origin");
        assertThat(usual.get("angleDegrees").doubleValue()).isCloseTo(90, within(1e-12));
        JsonNode swapped = Run.json("align", file("east,north\n1,0\n0,2\n"), file("north,east\n0,1\n2,0\n"));
        assertThat(swapped.get("angleDegrees").doubleValue()).isZero();
        assertThat(swapped.get("dataColumns")).hasToString("[\"east\",\"north\"]");
    }

    @Test
    void weightTwoIsARepeatedRow() throws IOException {
        JsonNode weighted =
                Run.json("align", file("a,b,w\n0,0,2\n1,0,1\n0,3,1\n"), file("1 1\n2 2\n0 5\n"), "--weights w");
        JsonNode repeated = Run.json("align", file("0 0\n0 0\n1 0\n0 3\n"), file("1 1\n1 1\n2 2\n0 5\n"));
        assertThat(weighted.get("rmsd").doubleValue())
                .isCloseTo(repeated.get("rmsd").doubleValue(), within(1e-14));
    }

    @Test
    void pairsByTimeAndNamesOutliersByTheirRow() throws IOException {
        Path model = file("t,x,y\n9,7,7\n1,0,0\n2,4,0\n3,9,9\n4,0,4\n5,4,4\n");
        Path data = file("when,p,q\n5.01,5,4\n4,1,4\n2.995,0,0\n2.008,8,8\n1.999,5,0\n1,1,0\n1,6,6\n");
        Path out = folder.resolve("out.csv");
        Path plot = folder.resolve("fit.svg");
        JsonNode json = Run.json(
                "align",
                model,
                data,
                "--time t --data-time when --data-columns p,q --robust 0.1 --out",
                out,
                "--plot",
                plot);
        assertThat(json.get("pairs").intValue()).isEqualTo(5);
        assertThat(json.get("unpaired").intValue()).isEqualTo(1);
        assertThat(json.get("outliers")).hasToString("[4]");
        assertThat(SharedData.vector(json.get("translation"))).containsExactly(1, 0);
        List<String> lines = Files.readAllLines(out);
        assertThat(lines).hasSize(6).first().isEqualTo("modelRow,dataRow,time,x,y,residual,outlier");
        assertThat(Arrays.stream(lines.get(3).split(","))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .containsExactly(4, 3, 3, 10, 9, Math.sqrt(181), 1);
        assertThat(plot).content().contains("<svg");
    }

    @Test
    void refusesWithTheFlagThatSettlesIt() throws IOException {
        Path model = file(MODEL);
        assertThat(Run.refusal("align", model, file("1,2,3\n"))).contains("1 rows", "--time");
        assertThat(Run.refusal("align", model, file("1 2\n3 4\n"))).contains("equally many with --columns");
        assertThat(Run.refusal("align", file("1,2,3,4\n"), model)).contains("--columns");
        assertThat(Run.refusal("align", model, model, "--columns x,x")).contains("different columns");
        assertThat(Run.refusal("align", model, file(DATA + "1,NA,2\n"))).contains("line 6", "missing");
        assertThat(Run.refusal("align", model, model, "--max-gap 1")).contains("needs --time");
        assertThat(Run.refusal("align", model, model, "--robust 0")).contains("--robust is 0");
        assertThat(Run.refusal("align", model, file(DATA.replace("1", "9")), "--robust 1e-6"))
                .contains("--robust", "raise");
        assertThat(Run.refusal("align", model, model, "--weights x")).contains("line 2", "negative");
        assertThat(Run.refusal("align", file("1,0,0\n"), file("3,0,0\n"), "--time 1"))
                .contains("--max-gap", "2 apart");
        assertThat(Run.refusal("align - -")).contains("only one");
    }
}
