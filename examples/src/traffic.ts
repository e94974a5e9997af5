const week = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri'];

const visits = [
  { day: 'Tue', count: 4 },
  { day: 'Fri', count: 9 },
];

const outages = [{ day: 'Wed' }, { day: 'Wed' }, { day: 'Thu' }];

export const visitsPerDay = week.map((day) => visits.find((visit) => visit.day === day)?.count ?? 0);

export const outagesPerDay = week.map((day) => outages.filter((outage) => outage.day === day).length);

export function spread(hours: number[], measured: number[], loads: number[]): number[] {
  const byHour = new Map(measured.map((hour, i) => [hour, loads[i]]));
  return hours.map((hour) => byHour.get(hour) ?? 0);
}

console.log(visitsPerDay, outagesPerDay, spread([3, 4, 5, 6], [4, 6], [1, 2]));
