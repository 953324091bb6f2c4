package io.deltajdbc.it.jpa;

import java.nio.file.Path;

class ShopOnDeltaTest extends ShopContract {
    @Override
    String url(Path folder) {
        return "jdbc:delta:" + folder;
    }
}
