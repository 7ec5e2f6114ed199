package dev.relata.adt.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.relata.adt.text.Position;
import java.util.List;
import org.junit.jupiter.api.Test;

class NamespaceTest {
    private static Declaration constant(String name) {
        return new Op(name, List.of(), Prelude.NAT_SORT, new Op.Family(false), Position.of(name)).declaration;
    }

    @Test
    void twoExtensionsSeeTheirBaseAndNotEachOther() {
        Declaration oldF = constant("f");
        Declaration newF = constant("f");
        Declaration g = constant("g");
        Namespace.Builder base = new Namespace.Builder(Namespace.EMPTY);
        base.addLast(oldF);
        Namespace.Builder hiding = new Namespace.Builder(base.names());
        Namespace.Builder adding = new Namespace.Builder(base.names());
        hiding.add(newF, other -> true);
        adding.addLast(g);
        adding.borrow(oldF);

        assertThat(base.names().members()).containsExactly(oldF);
        assertThat(adding.names().members()).containsExactly(oldF, g);
        assertThat(adding.names().declarations()).containsExactly(oldF, g);
        for (Namespace names : List.of(hiding.names(), new Namespace.Builder(hiding.names()).names())) {
            assertThat(names.members()).containsExactly(oldF, newF);
            assertThat(names.declarations()).containsExactly(newF);
            assertThat(names.declaresAny(oldF::equals)).isFalse();
            assertThat(names.declaresAny(newF::equals)).isTrue();
            assertThat(names.has(g)).isFalse();
        }
    }

    @Test
    void anExtendedNamespaceTakesNoMore() {
        Namespace.Builder base = new Namespace.Builder(Namespace.EMPTY);
        Namespace extension = new Namespace.Builder(base.names()).names();
        assertThatThrownBy(() -> base.addLast(constant("f"))).isInstanceOf(IllegalStateException.class);
        assertThat(extension.members()).isEmpty();
    }
}
