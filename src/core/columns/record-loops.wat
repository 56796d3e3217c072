;; The loops that visit every record of every pivot, of which there is at least one. `record-loops.ts` has the same
;; addresses: being constants, they cost neither a register nor an addition.
(module
  (import "host" "memory" (memory 1))

  ;; numbers[i] = numbers[i] * size + highTable[highCodes[i]] * lowSize + lowTable[lowCodes[i]]
  (func (export "appendDigits") (param $records i32) (param $size i32) (param $lowSize i32)
    (local $i i32)
    (loop $next
      (i32.store (i32.shl (local.get $i) (i32.const 2)) (i32.add
        (i32.mul (i32.load (i32.shl (local.get $i) (i32.const 2))) (local.get $size))
        (i32.add
          (i32.mul (local.get $lowSize) (i32.load offset=0x80000
            (i32.shl (i32.load16_u offset=0x40000 (i32.shl (local.get $i) (i32.const 1))) (i32.const 2))))
          (i32.load offset=0xc0000
            (i32.shl (i32.load16_u offset=0x60000 (i32.shl (local.get $i) (i32.const 1))) (i32.const 2))))))
      (br_if $next (i32.lt_u (local.tee $i (i32.add (local.get $i) (i32.const 1))) (local.get $records)))))

  ;; counts[numbers[i]] += 1
  (func (export "count") (param $records i32)
    (local $i i32) (local $at i32)
    (loop $next
      (local.set $at (i32.shl (i32.load (i32.shl (local.get $i) (i32.const 2))) (i32.const 2)))
      (i32.store offset=0x180000 (local.get $at) (i32.add (i32.load offset=0x180000 (local.get $at)) (i32.const 1)))
      (br_if $next (i32.lt_u (local.tee $i (i32.add (local.get $i) (i32.const 1))) (local.get $records)))))

  ;; The same, and sums[numbers[i]] += values[i]
  (func (export "countAndAdd") (param $records i32)
    (local $i i32) (local $at i32)
    (loop $next
      (local.set $at (i32.shl (i32.load (i32.shl (local.get $i) (i32.const 2))) (i32.const 2)))
      (i32.store offset=0x180000 (local.get $at) (i32.add (i32.load offset=0x180000 (local.get $at)) (i32.const 1)))
      (local.set $at (i32.shl (local.get $at) (i32.const 1)))
      (f64.store offset=0x580000 (local.get $at) (f64.add
        (f64.load offset=0x580000 (local.get $at))
        (f64.load offset=0x100000 (i32.shl (local.get $i) (i32.const 3)))))
      (br_if $next (i32.lt_u (local.tee $i (i32.add (local.get $i) (i32.const 1))) (local.get $records)))))

  ;; `appendDigits` with a size of 0 and then `countAndAdd`, with no list of numbers between them.
  (func (export "addByDigits") (param $records i32) (param $lowSize i32)
    (local $i i32) (local $at i32)
    (loop $next
      (local.set $at (i32.shl
        (i32.add
          (i32.mul (local.get $lowSize) (i32.load offset=0x80000
            (i32.shl (i32.load16_u offset=0x40000 (i32.shl (local.get $i) (i32.const 1))) (i32.const 2))))
          (i32.load offset=0xc0000
            (i32.shl (i32.load16_u offset=0x60000 (i32.shl (local.get $i) (i32.const 1))) (i32.const 2))))
        (i32.const 2)))
      (i32.store offset=0x180000 (local.get $at) (i32.add (i32.load offset=0x180000 (local.get $at)) (i32.const 1)))
      (local.set $at (i32.shl (local.get $at) (i32.const 1)))
      (f64.store offset=0x580000 (local.get $at) (f64.add
        (f64.load offset=0x580000 (local.get $at))
        (f64.load offset=0x100000 (i32.shl (local.get $i) (i32.const 3)))))
      (br_if $next (i32.lt_u (local.tee $i (i32.add (local.get $i) (i32.const 1))) (local.get $records))))))
