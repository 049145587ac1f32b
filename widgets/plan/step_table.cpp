#include "widgets/plan/step_table.h"

#include "widgets/controls/icons.h"
#include "widgets/controls/parameter_row.h"
#include "widgets/controls/parts.h"

namespace cenote::widgets {
namespace {

QVariant alignmentOf(bool figures) {
    return static_cast<int>((figures ? Qt::AlignRight : Qt::AlignLeft) | Qt::AlignVCenter);
}

} // namespace

void StepTable::present(const Course& course, Units units) {
    // Rows come and go at the end, and the rest change, so that the list keeps its place.
    const int before = rowCount({});
    const auto after = static_cast<int>(course.plan->steps.size());
    if (after > before) {
        beginInsertRows({}, before, after - 1);
    } else if (after < before) {
        beginRemoveRows({}, after, before - 1);
    }
    course_ = course;
    units_ = units;
    if (after != before) {
        after > before ? endInsertRows() : endRemoveRows();
    }
    if (after > 0) {
        emit dataChanged(index(0, 0), index(after - 1, ColumnCount - 1));
    }
}

bool StepTable::isWaypoint(int row) const {
    return std::holds_alternative<dive::Waypoint>(course_.plan->steps.at(row));
}

int StepTable::rowCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(course_.plan->steps.size());
}

int StepTable::columnCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : ColumnCount;
}

const dive::StepField* StepTable::fieldAt(const QModelIndex& index) const {
    if (index.column() < North || index.column() > Depth || !isWaypoint(index.row())) {
        return nullptr;
    }
    return &dive::kindOf(dive::Waypoint()).fields.at(index.column() - North);
}

Qt::ItemFlags StepTable::flags(const QModelIndex& index) const {
    return QAbstractTableModel::flags(index).setFlag(Qt::ItemIsEditable, fieldAt(index) != nullptr);
}

QVariant StepTable::data(const QModelIndex& index, int role) const {
    const auto step = static_cast<std::size_t>(index.row());
    const dive::StepField* field = fieldAt(index);
    const auto concern = [&] { return course_.concernAt(step, units_).value_or(Concern()).text; };
    switch (role) {
    case Qt::DisplayRole:
        return textAt(index);
    case Qt::EditRole:
        return field != nullptr ? shortText(field->get(course_.plan->steps[step]).value_or(0) / units_.scale())
                                : QString();
    case Qt::TextAlignmentRole:
        return alignmentOf(field != nullptr || index.column() > Depth);
    case Qt::FontRole:
        return fontOf(12, step == course_.flying ? QFont::Bold : QFont::Normal);
    case Qt::ForegroundRole:
        return step < course_.flying.value_or(0) || index.column() > Depth ? theme().muted : theme().text;
    case Qt::DecorationRole:
        return index.column() == Number ? signOf(step) : QVariant();
    case Qt::ToolTipRole:
        return plainToolTip((StepWords::summary(course_.plan->steps[step], units_) + '\n' + concern()).trimmed());
    case Qt::AccessibleDescriptionRole:
        return concern();
    default:
        return {};
    }
}

QIcon StepTable::signOf(std::size_t step) const {
    const Concern sign = course_.concernAt(step, units_).value_or(Concern{"good", Tone::Muted});
    return step == course_.flying ? themedIcon("play", Tone::Accent) : themedIcon(sign.icon, sign.tone);
}

QString StepTable::textAt(const QModelIndex& index) const {
    const dive::Step& step = course_.plan->steps.at(index.row());
    if (const dive::StepField* field = fieldAt(index)) {
        return units_.text(field->get(step).value_or(0));
    }
    const control::Leg* leg = course_.legOf(index.row());
    switch (index.column()) {
    case Number:
        return QString::number(index.row() + 1);
    case North:
        return StepWords::summary(step, units_);
    case Length:
        return leg != nullptr && leg->length > 0 ? units_.text(leg->length, leg->length / units_.scale() < 100 ? 1 : 0)
                                                 : QString();
    case Heading:
        return leg != nullptr && leg->heading ? bearingText(*leg->heading) : QString();
    case Seconds:
        return leg != nullptr ? clockText(std::round(leg->seconds)) : QString();
    default:
        return {};
    }
}

QVariant StepTable::headerData(int section, Qt::Orientation orientation, int role) const {
    if (orientation == Qt::Horizontal && role == Qt::DisplayRole) {
        return QStringList{tr("Step"), tr("North"), tr("East"), tr("Depth"), tr("Leg"), tr("Hdg"), tr("Time")}.value(
            section);
    }
    return role == Qt::TextAlignmentRole ? alignmentOf(section != Number) : QVariant();
}

bool StepTable::setData(const QModelIndex& index, const QVariant& value, int role) {
    const dive::StepField* field = fieldAt(index);
    if (field == nullptr || role != Qt::EditRole) {
        return false;
    }
    const double metres = readNumber(value.toString()).value_or(HUGE_VAL) * units_.scale();
    if (metres < field->minimum || metres > field->maximum) {
        emit refused(tr("%1 of step %2: %3")
                         .arg(translatedDeclaration(field->label), QString::number(index.row() + 1),
                              ParameterRow::limitsOf(*field, units_)));
        return false;
    }
    dive::Step step = course_.plan->steps.at(index.row());
    field->set(step, metres);
    emit edited(index.row(), step);
    return true;
}

} // namespace cenote::widgets
