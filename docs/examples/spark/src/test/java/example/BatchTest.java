package example;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.discern.apen.SampleEntropy;
import dev.discern.tracking.Tracking;
import dev.discern.tracking.simulate.Scene;
import dev.discern.tracking.simulate.SceneSimulator;
import java.io.File;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.Test;

class BatchTest {
    @Test
    void twoExecutorProcessesGiveTheResultsOfOneMachine() {
        List<double[]> recordings = IntStream.range(0, 200)
                .mapToObj(seed -> new Random(seed).doubles(5000).toArray())
                .toList();
        List<Scene> scenes = IntStream.range(0, 24)
                .mapToObj(SceneSimulator.of(200, 200).withClutterDensity(1e-4)::simulate)
                .toList();
        SampleEntropy entropy = SampleEntropy.withDefaults().withDimension(3);
        Tracking tracking = Tracking.constantVelocity(2, 1, 0.01, 1, 1e-4);

        var cluster = new SparkConf()
                .setAppName("discern")
                .setMaster("local-cluster[2,1,1024]")
                .setJars(Arrays.stream(new File("target/job").listFiles())
                        .map(File::getAbsolutePath)
                        .toArray(String[]::new))
                .set("spark.ui.enabled", "false")
                .set("spark.scheduler.minRegisteredResourcesRatio", "1")
                .set("spark.scheduler.maxRegisteredResourcesWaitingTime", "120s")
                .set("spark.cores.max", "2");
        try (var spark = new JavaSparkContext(cluster)) {
            assertEquals(
                    recordings.stream().map(entropy::compute).toList(),
                    Batch.entropies(spark.parallelize(recordings, 16), entropy));
            assertEquals(
                    scenes.stream().map(scene -> tracking.smooth(scene.scans())).toList(),
                    Batch.tracks(spark.parallelize(scenes, 8), tracking));

            List<Long> executors = Batch.processes(spark.parallelize(scenes, 24));
            assertEquals(2, executors.size());
            assertFalse(executors.contains(ProcessHandle.current().pid()));
        }
    }
}
