package org.opchar.reports;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Properties;

/** Facts about this build. */
public final class Product {
    private Product() {}

    public static String version() {
        Properties properties = new Properties();
        try (InputStream in = requireNonNull(Product.class.getResourceAsStream("product.properties"))) {
            properties.load(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return requireNonNull(properties.getProperty("version"));
    }
}
