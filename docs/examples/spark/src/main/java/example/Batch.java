package example;

import dev.discern.apen.SampleEntropy;
import dev.discern.tracking.Tracking;
import dev.discern.tracking.Tracks;
import dev.discern.tracking.simulate.Scene;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;

/** A configuration travels to the executors inside the function that uses it, and its results travel back. */
final class Batch {
    private Batch() {}

    static List<SampleEntropy.Result> entropies(JavaRDD<double[]> recordings, SampleEntropy entropy) {
        // Spark already gives each core a task.
        return recordings.map(entropy.withParallel(false)::compute).collect();
    }

    static List<Tracks> tracks(JavaRDD<Scene> scenes, Tracking tracking) {
        return scenes.map(scene -> tracking.smooth(scene.scans())).collect();
    }

    /** The processes that run tasks. Each task lasts a moment, so that one executor cannot take them all. */
    static List<Long> processes(JavaRDD<?> work) {
        return work
                .map(item -> {
                    Thread.sleep(100);
                    return ProcessHandle.current().pid();
                })
                .collect()
                .stream()
                .distinct()
                .toList();
    }
}
