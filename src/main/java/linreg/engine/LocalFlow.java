package linreg.engine;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A flow within this process. What is shuffled or kept lies in memory. */
public final class LocalFlow<T> implements Flow<T> {
  private interface Partition<T> {
    Items<T> open() throws IOException;
  }

  private final Jobs jobs;
  private final List<Partition<T>> partitions;

  private LocalFlow(Jobs jobs, Stream<Partition<T>> partitions) {
    this.jobs = jobs;
    this.partitions = partitions.collect(Collectors.toCollection(ArrayList::new));
  }

  static <P, T> Flow<T> of(Jobs jobs, List<P> pieces, Task<P, Items<T>> task) {
    return new LocalFlow<>(jobs, pieces.stream().map(piece -> () -> task.run(piece)));
  }

  /** For work within a task, which is done on that task's own thread. */
  public static <T> Flow<T> inline(List<T> items) {
    Jobs here =
        new Jobs() {
          @Override
          public int cores() {
            return 1;
          }

          @Override
          public <P, R> void run(
              String activity, List<P> pieces, Task<P, R> task, Consumer<R> inOrder) {
            try {
              for (P piece : pieces) {
                inOrder.accept(task.run(piece));
              }
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          }
        };
    return of(here, List.of(items), Items::of);
  }

  @Override
  public <R> void run(String activity, Task<Items<T>, R> task, Consumer<R> inOrder) {
    jobs.run(
        activity,
        partitions,
        partition -> {
          try (Items<T> items = partition.open()) {
            return task.run(items);
          }
        },
        inOrder);
  }

  @Override
  public <U> Flow<U> transform(Task<Items<T>, Items<U>> task) {
    return of(jobs, partitions, partition -> task.run(partition.open()));
  }

  @Override
  public <V> Flow<Parcel<V>> shuffle(
      String activity, Task<Items<T>, Items<Parcel<V>>> scatter, int gatherers) {
    List<List<Parcel<V>>> shares =
        Stream.<List<Parcel<V>>>generate(ArrayList::new).limit(gatherers).toList();
    run(
        activity,
        items -> scatter.run(items).toList(),
        parcels -> parcels.forEach(parcel -> shares.get(parcel.bucket() % gatherers).add(parcel)));
    // The sort is stable, so a bucket keeps the order of the partitions.
    shares.forEach(share -> share.sort(Comparator.comparingInt(Parcel::bucket)));
    return of(jobs, shares, Items::of);
  }

  @Override
  public Flow<T> keep(String activity) {
    List<List<T>> kept = new ArrayList<>();
    run(activity, Items::toList, kept::add);
    return of(jobs, kept, Items::of);
  }

  @Override
  public void close() {
    partitions.clear();
  }
}
