package dev.relata.adt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.relata.adt.text.Source;
import java.lang.management.ManagementFactory;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.management.JMException;
import javax.management.ObjectName;
import org.junit.jupiter.api.Test;

/** Reading does work in proportion to the file. The bytes that it allocates stand for the work, and do not vary with load. */
class LargeFileTest {
    private static long allocated() throws JMException {
        return (Long) ManagementFactory.getPlatformMBeanServer()
                .getAttribute(new ObjectName(ManagementFactory.THREAD_MXBEAN_NAME), "CurrentThreadAllocatedBytes");
    }

    private static long costOf(int items, IntFunction<String> item) throws JMException {
        Source source = Source.of(
                "large",
                "data D0 = d\n" + IntStream.rangeClosed(1, items).mapToObj(item).collect(Collectors.joining("\n")));
        long before = allocated();
        Script.read(source, Theory.stock());
        return allocated() - before;
    }

    private static void assertLinear(IntFunction<String> item) throws JMException {
        costOf(5, item);
        long small = costOf(50, item);
        assertThat(costOf(500, item)).isLessThan(12 * small);
    }

    @Test
    void eachSortHoldsTheOneBefore() throws JMException {
        assertLinear(i -> "data D%1$d = d%1$d(D%2$d) op f%1$d(D%1$d): Nat | f%1$d(x) = 1".formatted(i, i - 1));
    }

    @Test
    void parametersHaveLongNames() throws JMException {
        assertLinear(i -> "data D%1$d<Item> = d%1$d(Item) op f%1$d(D%1$d<Item>): Nat | f%1$d(x) = 1".formatted(i));
    }

    @Test
    void aFunctionIsFoundBesideASortThatIsKnownToHaveNone() {
        String text = """
                data Plain = plain(Nat)  data Box<T> = box(T, Plain)  data Holder = holder(Plain, Box<Nat -> Nat>)
                op f(Box<Nat>): Bool | f(x) = x = x
                op g(Holder): Bool | g(x) = x = x
                """;
        assertThatThrownBy(() -> Script.read(Source.of("f", text), Theory.stock()))
                .hasMessageContaining("compares two of Holder")
                .hasMessageNotContaining("two of Box");
    }
}
