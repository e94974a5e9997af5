interface Seat {
  taken: boolean;
  price: number;
}

export function freeSeats(seats: Seat[]): number[] {
  return seats
    .map((seat, index) => ({ seat, index }))
    .filter(({ seat }) => !seat.taken)
    .map(({ index }) => index);
}

export function cheapSeats(seats: Seat[], budget: number): number[] {
  const cheap: number[] = [];
  for (let i = 0; i < seats.length; i++) {
    if (seats[i].price <= budget) cheap.push(i);
  }
  return cheap;
}

const row: Seat[] = [
  { taken: false, price: 30 },
  { taken: true, price: 20 },
  { taken: false, price: 25 },
];

console.log(freeSeats(row), cheapSeats(row, 25));
