;; The loops that visit every record of every pivot. Each runs over the i32 groups from `$at` up to `$end`, which are
;; at least one.
(module
  (import "host" "memory" (memory 1))

  ;; group = group * size + table[code]. Codes are `$width` bytes wide, and four bytes can be read at the last.
  (func (export "appendDigit") (param $at i32) (param $end i32) (param $size i32) (param $table i32)
    (param $code i32) (param $width i32)
    (local $mask i32)
    (local.set $mask (select (i32.const 0xffff) (i32.const -1) (i32.eq (local.get $width) (i32.const 2))))
    (loop $next
      (i32.store (local.get $at) (i32.add
        (i32.mul (i32.load (local.get $at)) (local.get $size))
        (i32.load (i32.add (local.get $table)
          (i32.shl (i32.and (i32.load (local.get $code)) (local.get $mask)) (i32.const 2))))))
      (local.set $code (i32.add (local.get $code) (local.get $width)))
      (br_if $next (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 4))) (local.get $end)))))

  ;; counts[group] += 1
  (func (export "count") (param $at i32) (param $end i32) (param $counts i32)
    (local $count i32)
    (loop $next
      (local.set $count (i32.add (local.get $counts) (i32.shl (i32.load (local.get $at)) (i32.const 2))))
      (i32.store (local.get $count) (i32.add (i32.load (local.get $count)) (i32.const 1)))
      (br_if $next (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 4))) (local.get $end)))))

  ;; sums[group] += value
  (func (export "add") (param $at i32) (param $end i32) (param $sums i32) (param $value i32)
    (local $sum i32)
    (loop $next
      (local.set $sum (i32.add (local.get $sums) (i32.shl (i32.load (local.get $at)) (i32.const 3))))
      (f64.store (local.get $sum) (f64.add (f64.load (local.get $sum)) (f64.load (local.get $value))))
      (local.set $value (i32.add (local.get $value) (i32.const 8)))
      (br_if $next (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 4))) (local.get $end))))))
