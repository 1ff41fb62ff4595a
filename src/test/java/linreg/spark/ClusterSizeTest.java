package linreg.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.apache.spark.SparkConf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClusterSizeTest {
  @ParameterizedTest
  @CsvSource({
    "'', 0",
    "spark.cores.max=48, 48",
    "spark.executor.instances=10 spark.executor.cores=4, 40",
    "spark.dynamicAllocation.enabled=true spark.dynamicAllocation.maxExecutors=20"
        + " spark.executor.cores=2, 40",
    "spark.dynamicAllocation.enabled=true, 100"
  })
  void coresThatWereAskedForCountBeforeTheyRegister(String settings, int cores) {
    SparkConf conf = new SparkConf(false);
    Arrays.stream(settings.split(" "))
        .filter(setting -> !setting.isEmpty())
        .forEach(setting -> conf.set(setting.split("=", 2)[0], setting.split("=", 2)[1]));
    assertThat(ClusterSize.requestedCores(conf)).isEqualTo(cores);
  }
}
