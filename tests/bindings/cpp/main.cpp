#include "check.hpp"

#include <iostream>

int main() {
    int failures = 0;
    for (const auto &[name, test] : tests) {
        try {
            test();
        } catch (const std::exception &error) {
            std::cout << "FAILED " << name << ": " << error.what() << '\n';
            ++failures;
        }
    }
    std::cout << tests.size() << " C++ tests, " << failures << " failed\n";
    return failures != 0 || tests.empty();
}
