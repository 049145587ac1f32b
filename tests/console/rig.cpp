#include "tests/console/rig.h"

#include <QFileDialog>

#include "core/formats/dive_writer.h"

namespace cenote::tests {

void Rig::restart() {
    if (window_) {
        window_->close();
    }
    window_.reset();
    window_ = std::make_unique<console::MainWindow>(console::MainWindow::Home{home_.path()});
    window_->show();
    activate();
}

void Rig::activate() const {
    window_->activateWindow();
    await([this] { return QApplication::activeWindow() == window_.get(); }, "the focus");
}

void Rig::await(const std::function<bool()>& condition, const QString& what) {
    if (!eventually(condition)) {
        qWarning("Gave up waiting for %s", qPrintable(what));
        throw Error(what.toStdString());
    }
}

QString Rig::write(const ScriptedDive& script, const QString& name) const {
    formats::writeDive(path(name).toStdString(), *script.source(), formats::ExistingDive::Replace);
    return path(name);
}

QString Rig::read(const QString& name) const {
    QFile file(path(name));
    return file.open(QFile::ReadOnly) ? QString::fromUtf8(file.readAll()) : QString();
}

void Rig::openAt(double seconds, const ScriptedDive& script) {
    window_->open({write(script)}, seconds);
    catchUp();
}

void Rig::catchUp() const {
    await([this] { return window_->upToDate(); });
    QApplication::processEvents();
}

session::Frame Rig::frame() const {
    catchUp();
    if (!window_->player().frame()) {
        qWarning("No dive is open: %s", qPrintable(notice()));
        throw Error("no dive");
    }
    return *window_->player().frame();
}

QImage Rig::scene() const {
    await([this] { return window_->settled(); }, "the picture");
    return view().renderer().picture().image;
}

QString Rig::notice() const {
    catchUp();
    return window_->findChild<widgets::NoticeBar*>()->text();
}

widgets::Readout::Value Rig::readout(const QString& name) const {
    catchUp();
    return find<widgets::Readout>(name)->value();
}

QWidget* Rig::findVisible(const QMetaObject& type, const QString& name) const {
    QWidget* found = nullptr;
    await(
        [&] {
            for (QWidget* widget : window_->findChildren<QWidget*>()) {
                if (widget->isVisible() && type.cast(widget) != nullptr &&
                    (name.isEmpty() || widget->accessibleName() == name)) {
                    found = widget;
                }
            }
            return found != nullptr;
        },
        type.className() + (' ' + name));
    return found;
}

QString Rig::labels() const {
    QStringList texts;
    for (const QLabel* label : window_->findChildren<QLabel*>()) {
        texts.append(label->isVisible() ? label->text() : QString());
    }
    return texts.join('|');
}

void Rig::click(const QString& name) const {
    auto* button = find<QAbstractButton>(name);
    QTest::mouseClick(button, Qt::LeftButton, {}, {8, button->height() / 2});
    QApplication::processEvents();
}

void Rig::press(Qt::Key key, Qt::KeyboardModifiers modifiers) const {
    QWidget* focused = QApplication::focusWidget();
    QTest::keyClick(focused != nullptr ? focused : window_.get(), key, modifiers);
}

void Rig::choose(const QString& menuEntry) const {
    for (const QMenu* menu : window_->menuBar()->findChildren<QMenu*>()) {
        for (QAction* entry : menu->actions()) {
            if (entry->iconText() == menuEntry || entry->text().remove('&') == menuEntry) {
                entry->trigger();
                return;
            }
        }
    }
    throw Error("no menu entry " + menuEntry.toStdString());
}

void Rig::enter(const QString& field, const QString& text) const {
    auto* edit = find<QLineEdit>(field);
    edit->selectAll();
    QTest::keyClicks(edit, text);
    QTest::keyClick(edit, Qt::Key_Return);
}

void Rig::answerFileDialog(const QString& file, bool windowStays) const {
    const QPointer dialog = find<QFileDialog>();
    auto* name = dialog->findChild<QLineEdit*>("fileNameEdit");
    name->setText(file);
    QTest::keyClick(name, Qt::Key_Return);
    await([&] { return dialog.isNull() || !dialog->isVisible(); }, "the file dialog to close");
    if (windowStays) {
        activate();
    }
}

void Rig::hover(QWidget* widget, QPointF place, Qt::MouseButtons held) {
    QMouseEvent move(QEvent::MouseMove, place, widget->mapToGlobal(place), Qt::NoButton, held, {});
    QApplication::sendEvent(widget, &move);
}

void Rig::drag(QWidget* widget, QPoint from, QPoint to, Qt::MouseButton button) {
    QTest::mousePress(widget, button, {}, from);
    hover(widget, (from + to) / 2, button);
    hover(widget, to, button);
    QTest::mouseRelease(widget, button, {}, to);
}

} // namespace cenote::tests
