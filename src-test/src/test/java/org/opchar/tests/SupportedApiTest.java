package org.opchar.tests;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.opchar.core.Internal;

/** The supported classes and members are promises. A line of {@code supported-api.txt} may be added, and never removed. */
class SupportedApiTest {
    private static final List<String> PACKAGES =
            List.of("org.opchar.api", "org.opchar.core.method", "org.opchar.core.data", "org.opchar.core.random");

    private static boolean isSupported(Class<?> type) {
        return PACKAGES.contains(type.getPackageName())
                && Modifier.isPublic(type.getModifiers())
                && !type.isAnnotationPresent(Internal.class)
                && (type.getEnclosingClass() == null || isSupported(type.getEnclosingClass()));
    }

    private static List<Class<?>> types() {
        return new ClassFileImporter()
                .importPackages(PACKAGES).stream()
                        .<Class<?>>map(JavaClass::reflect)
                        .filter(SupportedApiTest::isSupported)
                        .toList();
    }

    private static List<String> signatures() {
        return types().stream()
                .flatMap(type -> Stream.concat(
                        Stream.of(type.toGenericString().replace("sealed ", "")),
                        Stream.<Member[]>of(
                                        type.getDeclaredConstructors(),
                                        type.getDeclaredMethods(),
                                        type.getDeclaredFields())
                                .flatMap(Arrays::stream)
                                .filter(member -> Modifier.isPublic(member.getModifiers()) && !member.isSynthetic())
                                .filter(member -> !((AnnotatedElement) member).isAnnotationPresent(Internal.class))
                                .filter(member -> !(member instanceof Method
                                        && member.getName().matches("equals|hashCode|toString|values|valueOf")))
                                .map(member -> member instanceof Executable code
                                        ? code.toGenericString()
                                        : ((Field) member).toGenericString())))
                .map(signature -> signature.replaceAll("public |java\\.(lang|util)\\.", ""))
                .sorted()
                .toList();
    }

    @Test
    void itIsExactlyWhatWasPromised() throws IOException {
        assertThat(signatures())
                .containsExactlyInAnyOrderElementsOf(
                        Files.readAllLines(Invocation.ROOT.resolve("src-test/src/test/resources/supported-api.txt")));
    }

    @Test
    void itNamesNothingInternal() {
        Set<String> supported = types().stream().map(Class::getName).collect(Collectors.toSet());
        Pattern type = Pattern.compile("org\\.opchar(\\.[a-z]+)+\\.[A-Z][\\w$]*");

        assertThat(signatures().stream()
                        .flatMap(signature -> type.matcher(signature).results())
                        .map(MatchResult::group))
                .isNotEmpty()
                .allMatch(supported::contains);
    }
}
