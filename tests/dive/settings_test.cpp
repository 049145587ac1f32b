#include "core/dive/settings.h"

#include <set>

#include "core/dive/vehicle_profile.h"
#include "tests/harness/suite.h"

namespace cenote::tests {

using namespace dive;

class SettingsTest : public QObject {
    Q_OBJECT

    template <class Owner>
    static void verifyDeclarations(std::span<const Parameter<Owner>> parameters) {
        std::set<std::string_view> keys;
        for (const auto& parameter : parameters) {
            QVERIFY(keys.insert(parameter.key).second);
            QVERIFY(!parameter.label.empty() && parameter.help.ends_with('.'));
            QCOMPARE(parameter.parse(parameter.format(parameter.defaultValue())), parameter.defaultValue());

            Owner owner;
            parameter.set(owner, parameter.defaultValue() == parameter.maximum ? parameter.minimum : parameter.maximum);
            for (const auto& other : parameters) {
                QCOMPARE(other.get(owner) != other.defaultValue(), &other == &parameter);
            }
        }
    }

private slots:
    void eachDeclarationHasHelpAndAFieldOfItsOwn() {
        verifyDeclarations(settingParameters());
        verifyDeclarations(profileParameters());
    }

    void valuesAreTakenAsTyped() {
        Settings settings;
        assign(settings, "Budget-MS", " 12.5 ");
        assign(settings, "mode", "Dead_Reckoning");
        assign(settings, "use_fixes", "no");
        assign(settings, "particles", "1e3");
        QVERIFY((settings ==
                 Settings{.mode = Mode::DeadReckoning, .particles = 1000, .budgetMs = 12.5, .useFixes = false}));
        QVERIFY(nameOf(settings.mode) == "dead-reckoning");
    }

    void aBadValueIsRefusedWithItsLimits_data() {
        QTest::addColumn<QByteArray>("key");
        QTest::addColumn<QByteArray>("message");
        const auto row = [](const char* key, const char* value, const char* message) {
            QTest::newRow(value) << QByteArray(key) << QByteArray(message);
        };
        row("particles", "123456", "from 1 to 100000, not 123456");
        row("particles", "0", "from 1 to 100000, not 0");
        row("particles", "2.5", "a whole number");
        row("resolution", "0.001", "0, or from 0.01 to 50 m");
        row("resolution", "0,5", "write decimals with a point");
        row("resolution", "nan", "not \"nan\"");
        row("mode", "fast", "one of dead-reckoning, localize, slam");
        row("use_fixes", "2", "true or false");
        row("partciles", "5", "there is no setting \"partciles\"");
    }

    void aBadValueIsRefusedWithItsLimits() {
        QFETCH(QByteArray, key);
        QFETCH(QByteArray, message);
        Settings settings;
        CENOTE_VERIFY_CONTAINS(errorOf([&] { assign(settings, key.data(), QTest::currentDataTag()); }), message);
        QVERIFY(settings == Settings());
    }

    void settingsMustAgree() {
        QCOMPARE(errorOf([] { validate({}); }), "");
        CENOTE_VERIFY_CONTAINS(errorOf([] { validate({.minParticles = 90, .maxParticles = 80}); }),
                               "max_particles (80)");
        CENOTE_VERIFY_CONTAINS(errorOf([] { validate({.budgetMs = std::nan("")}); }), "budget_ms must be");
    }
};

CENOTE_SUITE(SettingsTest)

} // namespace cenote::tests

#include "settings_test.moc"
