#pragma once

#include <QTemporaryDir>

#include "app/console/main_window.h"
#include "tests/harness/suite.h"
#include "tests/render/room.h"
#include "tests/session/scripted_dive.h"

namespace cenote::tests {

/// The real window with a home of its own, and an operator's hands and eyes. Controls are found by the names that a
/// screen reader would speak. Anything that is missing or never happens throws, which fails the test.
class Rig {
public:
    Rig() { restart(); }

    /// Quits, and starts again with the same home.
    void restart();

    [[nodiscard]] QString path(const QString& name) const { return home_.filePath(name); }
    [[nodiscard]] QString write(const ScriptedDive& script, const QString& name = "dive") const;
    [[nodiscard]] QString read(const QString& name) const;

    /// Opens a dive and pauses in it.
    void openAt(double seconds, const ScriptedDive& script = ScriptedDive::pool());

    [[nodiscard]] console::MainWindow& window() const { return *window_; }
    [[nodiscard]] console::Deck& deck() const { return window_->deck(); }
    [[nodiscard]] widgets::SceneView& view() const { return *deck().view; }

    /// Waits for the outcome of all that was asked.
    void catchUp() const;

    // These first do that.
    session::Frame frame() const;
    [[nodiscard]] double now() const { return toSeconds(frame().now); }
    [[nodiscard]] QImage scene() const;
    [[nodiscard]] QString notice() const;
    [[nodiscard]] widgets::Readout::Value readout(const QString& name) const;

    template <class Widget = QWidget>
    [[nodiscard]] Widget* find(const QString& name = {}) const {
        return static_cast<Widget*>(findVisible(Widget::staticMetaObject, name));
    }

    /// The text of every label on screen.
    [[nodiscard]] QString labels() const;

    void click(const QString& name) const;
    void press(Qt::Key key, Qt::KeyboardModifiers modifiers = {}) const;
    void choose(const QString& menuEntry) const;
    void enter(const QString& field, const QString& text) const;
    void answerFileDialog(const QString& file, bool windowStays = true) const;
    void activate() const;

    static void hover(QWidget* widget, QPointF place, Qt::MouseButtons held = {});
    static void drag(QWidget* widget, QPoint from, QPoint to, Qt::MouseButton button = Qt::LeftButton);
    static void await(const std::function<bool()>& condition, const QString& what = "the window");

private:
    [[nodiscard]] QWidget* findVisible(const QMetaObject& type, const QString& name) const;

    QTemporaryDir home_;
    std::unique_ptr<console::MainWindow> window_;
};

} // namespace cenote::tests
